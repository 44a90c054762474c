#pragma once

#include <QFile>
#include <QProcess>
#include <QTemporaryDir>

namespace picket::test {

struct Outcome {
    int status = -1; ///< -1 if the program did not end by itself.
    std::string out, err;
};

inline constexpr const char* picketProgram = PICKET_PROGRAMS "/picket";

inline Outcome outcomeOf(QProcess& process) {
    const bool ended = process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
}

/// A folder for one test, whose name has a space and letters beyond ASCII.
class Scratch {
public:
    [[nodiscard]] QString path(const QString& name = {}) const { return m_folder.filePath(name); }

    QString write(const QString& name, const std::string& bytes) {
        QFile file(path(name));
        file.open(QIODevice::WriteOnly);
        file.write(QByteArray::fromStdString(bytes));
        return path(name);
    }

    [[nodiscard]] std::string read(const QString& name) const {
        QFile file(path(name));
        return file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : "";
    }

    [[nodiscard]] Outcome run(const QString& program, const QStringList& arguments) const {
        QProcess process;
        process.setWorkingDirectory(path());
        process.start(program, arguments);
        return outcomeOf(process);
    }

    [[nodiscard]] Outcome picket(const QStringList& arguments) const { return run(picketProgram, arguments); }

    /// Runs `picket` after a shell command, such as one that sets a limit.
    [[nodiscard]] Outcome picketAfter(const QString& command, const QStringList& arguments) const {
        return run("bash", QStringList{"-c", command + R"(; exec "$0" "$@")", picketProgram} + arguments);
    }

private:
    QTemporaryDir m_folder{qEnvironmentVariable("TMPDIR", "/tmp") + "/picket план 場所 XXXXXX"};
};

} // namespace picket::test
