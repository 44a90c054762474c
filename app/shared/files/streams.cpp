#include "app/shared/files/streams.h"

#include <QFile>

#include <fcntl.h>
#include <filesystem>
#include <sys/stat.h>
#include <unistd.h>

namespace picket::app {
namespace {

constexpr int maxLinks = 40; // As many as Linux follows. It ends a circle of links.

bool listsDescriptors(const std::filesystem::path& folder) {
    std::error_code error;
    return std::filesystem::equivalent(folder, "/dev/fd", error) ||
           std::filesystem::equivalent(folder, "/proc/self/fd", error) ||
           std::filesystem::equivalent(folder, "/proc/thread-self/fd", error);
}

/// The device and inode that hold what is written, if anything does.
std::optional<std::pair<dev_t, ino_t>> storeOf(const QString& output) {
    struct stat status {};
    const std::optional<int> descriptor = descriptorOf(output);
    const int failed =
        descriptor ? fstat(*descriptor, &status) : stat(QFile::encodeName(output).constData(), &status);
    if (failed != 0 || S_ISCHR(status.st_mode))
        return std::nullopt;
    return std::pair(status.st_dev, status.st_ino);
}

} // namespace

std::optional<int> descriptorOf(const QString& output) {
    if (output == standardOutput)
        return STDOUT_FILENO;
    std::error_code error;
    std::filesystem::path path = std::filesystem::absolute(output.toStdString(), error);
    for (int links = 0; links < maxLinks && !error; ++links) {
        bool numbered = false;
        const int number = QString::fromStdString(path.filename().string()).toInt(&numbered);
        if (numbered && listsDescriptors(path.parent_path()))
            return number;
        path = path.parent_path() / std::filesystem::read_symlink(path, error);
    }
    return std::nullopt;
}

bool isOpenForWriting(int descriptor) {
    const int flags = fcntl(descriptor, F_GETFL);
    return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

bool shareStream(const QString& a, const QString& b) {
    const std::optional<int> descriptor = descriptorOf(a);
    const auto store = storeOf(a);
    return (descriptor && descriptor == descriptorOf(b)) || (store && store == storeOf(b));
}

} // namespace picket::app
