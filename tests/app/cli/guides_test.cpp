#include "tests/app/cli/command_line.h"

#include <QDir>
#include <QRegularExpression>

namespace picket::test {
namespace {

/// Follows a guide of the manual in a copy of the examples' folder.
class Guides : public CommandLine, public testing::WithParamInterface<const char*> {
protected:
    Guides() {
        const QDir examples(QString::fromStdString(sourcePath("resources/examples")));
        for (const QString& name : examples.entryList(QDir::Files))
            QFile::copy(examples.filePath(name), path(name));
    }

    /// The first group of each match in the guide.
    static QStringList matchesOf(const QString& pattern) {
        QFile guide(QString::fromStdString(sourcePath(std::string("docs/guide-") + GetParam() + ".md")));
        EXPECT_TRUE(guide.open(QIODevice::ReadOnly));
        const QString text = QString::fromUtf8(guide.readAll());
        QStringList found;
        for (const QRegularExpressionMatch& match : QRegularExpression(pattern).globalMatch(text))
            found << match.captured(1);
        return found;
    }
};

TEST_P(Guides, EveryCommandRunsAndTheLastWritesAReport) {
    const QStringList commands = matchesOf("(?s)```sh\n(.*?)```").join("").split('\n', Qt::SkipEmptyParts);
    ASSERT_FALSE(commands.isEmpty());
    QStringList words;
    for (const QString& command : commands) {
        words = QProcess::splitCommand(command);
        ASSERT_EQ(words.takeFirst().toStdString(), "picket");
        const Outcome outcome = picket(words);
        // The surveyed installation falls short, as its guide says.
        ASSERT_THAT(outcome.status, testing::AnyOf(0, words.contains("--survey") ? 1 : 0))
            << command.toStdString() << "\n"
            << outcome.out << outcome.err;
    }
    ASSERT_EQ(words[0].toStdString(), "report");
    EXPECT_THAT(run("pdftotext", {words.value(words.indexOf("--out") + 1), "-"}).out,
                mentions("meet the requirements"));
}

TEST_P(Guides, EveryPictureAndLinkedPageExists) {
    const QStringList targets = matchesOf(R"(\]\(([^)#]+))");
    ASSERT_FALSE(targets.isEmpty());
    for (const QString& target : targets)
        EXPECT_TRUE(QFile::exists(QString::fromStdString(sourcePath("docs/")) + target))
            << target.toStdString();
}

INSTANTIATE_TEST_SUITE_P(Manual, Guides, testing::Values("building", "outdoors", "survey"),
                         [](const auto& guide) { return std::string(guide.param); });

} // namespace
} // namespace picket::test
