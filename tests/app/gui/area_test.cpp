#include "app/gui/widgets/chart.h"
#include "tests/app/gui/editor.h"
#include "wsn/toolkit/starter.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QTest>

namespace picket::test {
namespace {

wsn::Scenario hallAtCentres() {
    wsn::Scenario site = drawnSite({"........", "........", "........", "........"});
    site.sensors = {{"A", {3.5, 1.5}}};
    return site;
}

wsn::Scenario hallAsArea() {
    wsn::Scenario site = hallAtCentres();
    wsn::upgradeStarter(site);
    return site;
}

TEST_F(Editor, TheMapIsMarkedAsAnEstimateUntilTheProofArrives) {
    gui::MapScene scene(workspace());
    open(hallAsArea());
    untilAssessed();
    until([this] { return workspace().figures.map() != nullptr; });
    scene.setHovered(wsn::Point{7.5, 3.5}, 0);
    EXPECT_THAT(scene.description().toStdString(), mentions("detection at least"));
    EXPECT_EQ(scene.heatMap().legend.title, "Detection");
    EXPECT_EQ(scene.heatMap().worstPoint, workspace().figures.assessment()->worstPoint);

    document().preview(std::make_shared<const wsn::Scenario>(hallAsArea()));
    EXPECT_EQ(scene.heatMap().legend.title, "Detection (estimate)");
    document().edit("Move", [](wsn::Scenario& site) { site.sensors[0].position.x = 4; });
    EXPECT_EQ(scene.heatMap().legend.title, "Detection (estimate)");
    EXPECT_THAT(scene.description().toStdString(), mentions("(estimate)"));
    untilAssessed();
    EXPECT_EQ(scene.heatMap().legend.title, "Detection");
}

} // namespace
} // namespace picket::test
