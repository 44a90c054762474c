#include "app/shared/wording/calibration.h"
#include "app/shared/wording/units.h"
#include "core/input_error.h"
#include "tests/support/expect.h"
#include "wsn/formats.h"

#include <gtest/gtest.h>

namespace picket::app {
namespace {

TEST(Units, SuitTheSize) {
    using enum wsn::Units;
    EXPECT_EQ(lengthInWords(0.25, Metric), "25 cm");
    EXPECT_EQ(lengthInWords(1657, Metric), "1.66 km");
    EXPECT_EQ(lengthInWords(0.254, Imperial), "10 in");
    EXPECT_EQ(lengthInWords(30.48, Imperial), "100 ft");
    EXPECT_EQ(lengthInWords(1609.344, Imperial), "1 mi");
    EXPECT_EQ(areaInWords(512, Metric), "512 m²");
    EXPECT_EQ(areaInWords(2'745'175, Metric), "275 ha");
    EXPECT_EQ(areaInWords(2'745'175, Imperial), "678 acres"); // An acre is 4,046.86 m².
    EXPECT_EQ(areaInWords(512, Imperial), "5,511 sq ft");     // A square metre is 10.7639 sq ft.
}

TEST(Units, CarryInchesIntoFeetOnATape) {
    EXPECT_EQ(tapeLengthInWords(3.42, wsn::Units::Metric), "3.42 m");
    EXPECT_EQ(tapeLengthInWords(134.5 * 0.0254, wsn::Units::Imperial), "11 ft 2.5 in");
    EXPECT_EQ(tapeLengthInWords(23.9 * 0.0254, wsn::Units::Imperial), "2 ft 0 in");
}

TEST(Units, PutASignBeforeAPriceAndACodeAfterIt) {
    EXPECT_EQ(priceInWords(1250, "€"), "€1,250");
    EXPECT_EQ(priceInWords(1250.5, "CHF"), "1,250.50 CHF");
    EXPECT_EQ(priceInWords(1'000'000, ""), "1,000,000");
}

TEST(Units, AreSavedWithADrawnDesignAndRefusedInAnOlderOne) {
    wsn::Scenario design{.fusion = {.k = 1},
                         .types = {{.name = "recorder", .range = 50, .detection = 0.95}},
                         .geometry = wsn::Geometry::Drawn,
                         .units = wsn::Units::Imperial,
                         .currency = "$",
                         .recordsOnly = true};
    EXPECT_EQ(wsn::parseScenario(wsn::writeScenario(design), "design.json"), design);
    design.fusion.k = 2;
    EXPECT_THROW(wsn::validate(design), core::InputError);
    EXPECT_THROW(wsn::validate({.units = wsn::Units::Imperial}), core::InputError);
    EXPECT_THROW(wsn::validate({.currency = "$"}), core::InputError);
}

TEST(Wording, AFitInDecibelsIsGivenInThem) {
    const wsn::Calibration fit{.energy = wsn::FittedConstant{1e-4, {{1e-5, 1e-3}}},
                               .noiseSigma = wsn::FittedConstant{1e-4},
                               .levelUnit = "dBm",
                               .losses = {{"brick", {12, {{10, 14}}}}}};
    EXPECT_THAT(app::fitInPlainWords(fit, {}),
                test::mentions("Level at 1 m: -40 dBm, likely -50 to -30", "Noise: -80 dBm",
                               "Loss through brick: 12 dB, likely 10 to 14"));
}

} // namespace
} // namespace picket::app
