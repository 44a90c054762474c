#include "app/cli/terminal.h"

#include "app/shared/files/streams.h"
#include "core/input_error.h"

#include <QGuiApplication>
#include <QLoggingCategory>
#include <fmt/core.h>

#include <atomic>
#include <condition_variable>
#include <csignal>
#include <sys/ioctl.h>
#include <unistd.h>

namespace picket::cli {
namespace {

std::atomic<bool> interrupted = false;

void onSignal(int) {
    interrupted = true;
}

void handleSignals(void (*handler)(int)) {
    for (const int number : {SIGINT, SIGTERM})
        std::signal(number, handler);
}

} // namespace

// A signal handler may do little more than set a flag, so a thread passes the flag on.
Interruption::Interruption()
    : m_watcher([this](const std::stop_token& done) {
          std::mutex mutex;
          std::unique_lock lock(mutex);
          std::condition_variable_any wake;
          const auto nap = [&](int milliseconds) {
              wake.wait_for(lock, done, std::chrono::milliseconds(milliseconds), [] { return false; });
          };
          while (!interrupted && !done.stop_requested())
              nap(20);
          m_source.request_stop();
          nap(500); // Tools such as timeout send one interruption twice.
          handleSignals(SIG_DFL);
      }) {
    handleSignals(onSignal);
}

Interruption::~Interruption() {
    showProgress({});
}

void showProgress(const std::string& text) {
    if (isatty(STDERR_FILENO) == 0)
        return;
    winsize size{};
    const std::size_t width =
        ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1 ? size.ws_col : 80;
    fmt::print(stderr, "\r\033[K{}", text.substr(0, width - 1));
}

void tell(const std::string& message) {
    showProgress({});
    fmt::print(stderr, "{}\n", message);
}

void tellNotes(const std::string& file, const std::vector<std::string>& notes) {
    for (const std::string& note : notes)
        tell(fmt::format("{}: note: {}.", file, note));
}

std::FILE* summaryStream(const QStringList& outputs, bool json) {
    for (const QString& output : outputs) {
        if (!app::shareStream(output, app::standardOutput))
            continue;
        if (json)
            throw core::InputError({.file = output.toStdString(),
                                    .problem = "this output would share standard output with --json",
                                    .remedy = "Give it a file of its own, or leave out --json"});
        return stderr;
    }
    return stdout;
}

void prepareDrawing() {
    if (QCoreApplication::instance() != nullptr)
        return;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("QT_QPA_PLATFORMTHEME");
    QLoggingCategory::setFilterRules("default.warning=false"); // Such as for a missing XDG_RUNTIME_DIR.
    static std::string name = "picket";
    static std::array<char*, 2> words{name.data(), nullptr};
    static int count = 1;
    new QGuiApplication(
        count, words.data()); // It stays reachable through Qt, which is not safe to tear down at exit.
}

} // namespace picket::cli
