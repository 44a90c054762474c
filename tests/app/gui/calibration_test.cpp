#include "tests/app/gui/editor.h"

#include <QComboBox>

namespace picket::test {
namespace {

/// Its walk.csv follows s = 30 / √d, so energy is 900 and decay 1. Its quiet.csv has σ = 2.
class Calibrating : public Editor {
protected:
    Calibrating() {
        write("walk.csv", "distance,amplitude\n1,30\n4,15\n9,10\n");
        write("quiet.csv", "noise\n-2\n0\n2\n");
        write("bad.csv", "distance,amplitude\n1,30\n4,loud\n");
    }

    void load(const QString& button, const QString& file) {
        onFileDialog(file);
        click(child(button));
    }
};

TEST_F(Calibrating, AppliesToTheScenarioAsOneStep) {
    open(drawnSite({"....", "...."}));
    const wsn::Scenario before = scenario();
    onDialog([this](QDialog& dialog) {
        load("openReadings", "bad.csv");
        EXPECT_THAT(textOf("calibrationError"), mentions("bad.csv:3"));
        EXPECT_FALSE(child("applyCalibration").isEnabled());
        load("openReadings", "walk.csv");
        load("openQuiet", "quiet.csv");
        EXPECT_THAT(textOf("calibrationConstants"), mentions("Energy of an event: 900, likely", "Noise: 2,"));
        EXPECT_THAT(textOf("calibrationConstants"), testing::Not(mentions("_")));
        EXPECT_THAT(textOf("calibrationWarnings"), mentions("3 quiet readings"));
        EXPECT_TRUE(QRect(0, 0, 1280, 720).contains(dialog.rect()));
        click(child("applyCalibration"));
    });
    choose("calibrate");
    EXPECT_NEAR(scenario().signal.energy, 900, 1e-3);
    EXPECT_NEAR(scenario().signal.decay, 1, 1e-6);
    EXPECT_DOUBLE_EQ(scenario().signal.noiseSigma, 2);
    document().undoStack().undo();
    EXPECT_EQ(scenario(), before);
}

TEST_F(Calibrating, AppliesToTheChosenTypeAlone) {
    wsn::Scenario site = drawnSite({"....", "...."});
    site.types = {{.name = "microphone"}, {.name = "geophone"}};
    open(site);
    onDialog([this](QDialog&) {
        load("openReadings", "walk.csv");
        child<QComboBox>("calibrationTarget").setCurrentText("geophone");
        click(child("applyCalibration"));
    });
    choose("calibrate");
    EXPECT_NEAR(valueOf(scenario().types[1].energy), 900, 1e-3);
    EXPECT_FALSE(scenario().types[1].noiseSigma);
    EXPECT_EQ(scenario().types[0], site.types[0]);
    EXPECT_EQ(scenario().signal, site.signal);
}

TEST_F(Calibrating, ASurveyIsCheckedAndItsFitOffersAVote) {
    open({.grid = {20, 4},
          .fusion = {.combine = wsn::Combine::Sum},
          .sensors = {{"A", {0.5, 1}}},
          .geometry = wsn::Geometry::Drawn});
    write("survey.csv", "x,y,A (dBm)\n1.5,1,43\n2.5,1,30\n4.5,1,31\n8.5,1,19\n16.5,1,-3\n");
    const auto checked = [this] { return workspace().surveying.check() != nullptr; };
    onFileDialog("survey.csv");
    choose("survey");
    until(checked);
    EXPECT_THAT(textOf("surveyResult"), mentions("80.0% of the survey's 5 events"));

    onDialog([this](QDialog&) {
        onQuestion("Change to a Vote");
        click(child("applyCalibration"));
    });
    click(child("fitSurvey"));
    EXPECT_EQ(scenario().fusion.combine, wsn::Combine::Votes);
    EXPECT_GT(scenario().signal.fadingDb, 1);
    EXPECT_EQ(scenario().levelUnit, "dBm");
    until(checked);
    click(child("removeSurvey"));
    EXPECT_FALSE(checked());
}

} // namespace
} // namespace picket::test
