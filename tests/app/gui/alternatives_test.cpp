#include "app/shared/files/files.h"
#include "tests/app/gui/editor.h"

#include <QComboBox>
#include <QLabel>
#include <QListWidget>
#include <QTest>

namespace picket::test {
namespace {

/// Two rooms of 8 m², with a sensor in each that serves its own room and no more.
class Alternatives : public Editor {
protected:
    Alternatives() {
        wsn::Scenario site = drawnSite({"....##....", "....##...."});
        site.sensors = m_both;
        open(site);
    }

    [[nodiscard]] QWidget& on(const QString& side, const QString& name) const {
        return child(name, &child(side + "Layout"));
    }

    [[nodiscard]] std::string figure(const QString& side, const QString& name) const {
        until([&] { return on(side, "layoutSensors").property("text") != "–"; });
        return on(side, name).property("text").toString().toStdString();
    }

    void onName(const QString& name) {
        onDialog(
            [this, name](QDialog& dialog) { type(child("alternativeName", &dialog), name, Qt::Key_Return); });
    }

    void keepWestAlone() const {
        document().edit("Keep", [this](wsn::Scenario& site) { site.alternatives = {{"West", {m_both[0]}}}; });
        choose("alternatives");
    }

    const std::vector<wsn::Sensor> m_both{{.id = "W", .position = {2, 1}}, {.id = "E", .position = {8, 1}}};
};

TEST_F(Alternatives, AreKeptRenamedAndDeletedThroughSaveAndUndo) {
    choose("alternatives");
    onName("Full");
    click(on("left", "keepLayout"));
    onName("Both rooms");
    click(on("right", "renameAlternative"));
    key(Qt::CTRL | Qt::Key_S);
    const std::vector<wsn::Alternative> saved{{"Both rooms", m_both}};
    EXPECT_EQ(app::loadScenario(path("site.json")).alternatives, saved);

    click(on("right", "deleteAlternative"));
    EXPECT_TRUE(scenario().alternatives.empty());
    QTest::keyClick(child("alternativesDialog").windowHandle(), Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(scenario().alternatives, saved);
    EXPECT_FALSE(document().modified());
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(on("right", "layoutChoice").property("currentText"), "Full");
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_TRUE(scenario().alternatives.empty());
}

TEST_F(Alternatives, MakingOneCurrentKeepsThePresentLayout) {
    keepWestAlone();
    const wsn::Scenario before = scenario();
    click(on("right", "makeCurrent"));
    EXPECT_EQ(scenario().sensors, std::vector{m_both[0]});
    EXPECT_EQ(scenario().alternatives.at(1).sensors, m_both);
    click(on("right", "makeCurrent")); // Back again, which has nothing new to keep.
    EXPECT_EQ(scenario().sensors, m_both);
    EXPECT_EQ(scenario().alternatives.size(), 2U);
    key(Qt::CTRL | Qt::Key_Z);
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(scenario(), before);
}

TEST_F(Alternatives, AreJudgedOnTheSiteAsItIsNow) {
    keepWestAlone();
    EXPECT_THAT(figure("left", "layoutServed"), testing::StartsWith("100%"));
    EXPECT_THAT(figure("right", "layoutServed"), testing::StartsWith("50%"));
    document().edit("Weaken", [](wsn::Scenario& site) { site.signal.energy = 1e-3; });
    EXPECT_EQ(on("left", "layoutVerdict").property("text"), "Checking…");
    EXPECT_THAT(figure("right", "layoutServed"), testing::StartsWith("0%"));
}

TEST_F(Alternatives, ANameStaysTextAndIsNotGivenTwice) {
    keepWestAlone();
    onDialog([this](QDialog& dialog) {
        for (const auto& [name, error] : {std::pair("West", "already"), {" ", "needs a name"}}) {
            type(child("alternativeName", &dialog), name, Qt::Key_Return);
            EXPECT_THAT(child<QLabel>("dialogError", &dialog).text().toStdString(), mentions(error));
        }
        type(child("alternativeName", &dialog), "<b>A&B</b>", Qt::Key_Return);
    });
    click(on("left", "keepLayout"));
    EXPECT_EQ(on("right", "layoutChoice").property("currentText"), "<b>A&B</b>");
    click(on("right", "deleteAlternative"));
    EXPECT_THAT(textOf("alternativesStatus"), mentions("<b>A&B</b>"));
    EXPECT_EQ(child<QLabel>("alternativesStatus").textFormat(), Qt::PlainText);
}

TEST_F(Alternatives, TheirWindowFitsASmallScreenWhateverTheName) {
    keepWestAlone();
    document().edit("Rename", [](wsn::Scenario& site) { site.alternatives[0].name.assign(500, 'W'); });
    click(on("right", "makeCurrent"));
    EXPECT_EQ(figure("left", "layoutSensors"), "1");
    const QSize least = child("alternativesDialog").minimumSizeHint();
    EXPECT_EQ(least.boundedTo({940, 500}), least); // With its frame, that is 960 × 540.
}

TEST_F(Alternatives, HalfTheMoneyIsOfferedAndComparedWithTheFullLayout) {
    onDialog([](QDialog& dialog) { dialog.accept(); });
    choose("planForBudget");
    until([this] { return !scenario().alternatives.empty(); });
    EXPECT_EQ(scenario().sensors, m_both);
    EXPECT_EQ(scenario().alternatives[0].name, "Budget 1");
    EXPECT_EQ(figure("left", "layoutCost"), "2");
    EXPECT_EQ(figure("right", "layoutCost"), "1");
    EXPECT_THAT(figure("right", "layoutServed"), testing::StartsWith("50%"));
}

TEST_F(Alternatives, APlanWithABudgetOffersTheLayoutThatItReplaced) {
    workspace().planning.options().budget = 1;
    plan();
    click(child("Compare with Previous"));
    EXPECT_EQ(scenario().alternatives.at(0).sensors, m_both);
    EXPECT_EQ(figure("left", "layoutSensors"), "1");
}

TEST_F(Alternatives, TheFirstPlanWithABudgetKeepsTheFullLayout) {
    workspace().planning.options().budget = 1;
    plan();
    EXPECT_NE(workspace().planning.outcomeInPlace(), nullptr);
    choose("alternatives");
    EXPECT_EQ(figure("left", "layoutSensors"), "1");
    EXPECT_EQ(figure("right", "layoutSensors"), "2");
    document().undoStack().undo();
    EXPECT_EQ(scenario().sensors, m_both);
    EXPECT_TRUE(scenario().alternatives.empty());
}

TEST_F(Alternatives, TheOfferAndItsVerdictGoWithTheNextEdit) {
    workspace().planning.options().budget = 5;
    plan();
    EXPECT_THAT(textOf("notice"), mentions("cover"));
    document().edit("Weaken", [](wsn::Scenario& site) { site.signal.energy = 1e-3; });
    EXPECT_THAT(textOf("notice"), testing::Not(mentions("cover")));
}

TEST_F(Alternatives, GreedyIsComparedInOneUndoStepAndLeavesTheLayout) {
    choose("compare");
    until([this] { return !workspace().planning.running(); });
    EXPECT_THAT(textOf("alternativesStatus"), mentions("EDS needs 2 sensors", "Greedy"));
    EXPECT_EQ(figure("left", "layoutSensors"), "2");
    EXPECT_EQ(scenario().sensors, m_both);
    EXPECT_EQ(scenario().alternatives.at(0).name, "EDS");
    EXPECT_EQ(document().undoStack().count(), 1);
}

TEST_F(Alternatives, APointOfTheTradeOffIsCompared) {
    choose("tradeOff");
    until([this] { return textOf("tradeOffStatus").starts_with("Done"); });
    child<QListWidget>("tradeOffList").setCurrentRow(1); // Of the costs 0, 1 and 2.
    click(child("compareTradeOff"));
    EXPECT_EQ(scenario().sensors, m_both);
    EXPECT_EQ(on("right", "layoutChoice").property("currentText"), "Cost 1");
    EXPECT_THAT(figure("right", "layoutServed"), testing::StartsWith("50%"));
}

TEST_F(Alternatives, TheCommandLineJudgesOneByName) {
    keepWestAlone();
    key(Qt::CTRL | Qt::Key_S);
    EXPECT_EQ(picket({"check", "site.json"}).status, 0);
    EXPECT_EQ(picket({"check", "site.json", "--alternative", "West"}).status, 1); // One room is left out.
    const Outcome unknown = picket({"check", "site.json", "--alternative", "East"});
    EXPECT_EQ(unknown.status, 2);
    EXPECT_THAT(unknown.err, mentions("site.json", "\"East\"", "\"West\""));
    EXPECT_THAT(picket({"check", "site.json", "--alternative", "West", "--placement", "a.csv"}).err,
                mentions("excludes"));
}

} // namespace
} // namespace picket::test
