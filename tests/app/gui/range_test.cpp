#include "tests/app/gui/editor.h"
#include "wsn/editing/type_editing.h"
#include "wsn/formats.h"
#include "wsn/import/starter.h"

#include <QPushButton>

namespace picket::test {
namespace {

/// A field whose false alarms are limited by the day, so that the level depends on the watched cells.
class TypedRange : public Editor {
protected:
    static wsn::Scenario fieldWithRange(double metres) {
        wsn::Scenario site = wsn::starterScenario({20, 20, 20});
        wsn::upgradeStarter(site);
        wsn::setStarterRange(site, metres);
        return site;
    }

    [[nodiscard]] double rangeOfType(int index) const {
        return wsn::typeRange(scenario(), wsn::typesOf(scenario())[index]).value_or(0);
    }
};

TEST_F(TypedRange, IsReachedWhenItIsRaisedPastTheGroupRadius) {
    open(fieldWithRange(80));
    ASSERT_LT(scenario().fusion.radius, 150);
    type(child("sensorRange"), "150");
    EXPECT_NEAR(wsn::detectionAtDistance(scenario(), 1, 150), scenario().requirements.minDetection, 1e-6);
    EXPECT_EQ(textOf("rangeNote"), "");
}

TEST_F(TypedRange, HoldsThroughOtherEditsAndTheirUndoing) {
    open(fieldWithRange(80));
    chooseKind("not watched");
    key(Qt::Key_L);
    drag({10, 10}, {390, 10});
    EXPECT_NEAR(rangeOfType(0), 80, 1e-9);
    for (const auto& [field, text] : {std::pair("grid.cell_size", "10"),
                                      {"requirements.min_detection", "0.99"},
                                      {"sensor.noise_sigma", "3"}}) {
        type(child(field), text);
        EXPECT_NEAR(rangeOfType(0), 80, 1e-9) << field;
    }
    EXPECT_EQ(document().undoStack().count(), 4);
    document().undoStack().setIndex(0);
    EXPECT_EQ(scenario(), fieldWithRange(80));
}

TEST_F(TypedRange, HoldsForEachTypeWhileAMeasuredEnergyStays) {
    wsn::Scenario site = fieldWithRange(80);
    site.types = {{.name = "inherited"}, {.name = "typed"}, {.name = "measured", .energy = 1e5}};
    wsn::setTypeRange(site, site.types[1], 45.72);
    open(site);
    type(child("requirements.min_detection"), "0.99");
    EXPECT_NEAR(rangeOfType(0), 80, 1e-9);
    EXPECT_NEAR(rangeOfType(1), 45.72, 1e-9);
    EXPECT_EQ(scenario().types[2].energy, 1e5);
    EXPECT_THAT(textOf("rangeNote"), mentions("measured", "follows from the energy"));
}

TEST_F(TypedRange, GivesWayToATypedEnergyOrRadiusAndSaysSo) {
    open(fieldWithRange(80));
    type(child("signal.energy"), "100000");
    type(child("grid.cell_size"), "10");
    EXPECT_EQ(scenario().signal.energy, 1e5);
    EXPECT_THAT(textOf("rangeNote"), mentions("follows from the energy"));
    type(child("sensorRange"), "80");
    type(child("fusion.radius"), "50");
    EXPECT_THAT(textOf("rangeNote"), mentions("cut to 50 m by the group radius"));
    EXPECT_TRUE(child("rangeNote").isVisible());
}

TEST_F(TypedRange, DoesNotAlterAReloadedFile) {
    wsn::Scenario site = fieldWithRange(80);
    open(site);
    site.requirements.minDetection = 0.99;
    write("site.json", wsn::writeScenario(site));
    until([this] { return window().findChild<QPushButton*>("Reload") != nullptr; });
    click(child("Reload"));
    EXPECT_EQ(scenario(), site);
}

} // namespace
} // namespace picket::test
