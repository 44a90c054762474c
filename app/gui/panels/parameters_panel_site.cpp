#include "app/gui/document/job.h"
#include "app/gui/document/position_lists.h"
#include "app/gui/panels/parameters_panel.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/prompts.h"
#include "wsn/editing/editing.h"

#include <QFileInfo>
#include <QPushButton>

/// The panel's fields for the ground: its grid, network, place on Earth and picture.
namespace picket::gui {

void ParametersPanel::addSite() {
    addGroup("Site");
    addCurrency();
    foldRest("moreSite");
    addCellSize();
    const Field name{"name", "Name", "Shown on pictures and reports."};
    addText(name, {[this] { return QString::fromStdString(scenario().name); },
                   [this, name](const QString& text) {
                       change(name, [&text](wsn::Scenario& s) { s.name = text.toStdString(); });
                   }});
    for (const bool across : {true, false}) {
        const Field side{across ? "grid.width" : "grid.height", across ? "Width" : "Height",
                         QString("The grid grows or shrinks at its %1 edge, and keeps what is drawn. Walls "
                                 "past the edge are kept, and do nothing.")
                             .arg(across ? "east" : "north")};
        const auto resize = [this, side, across](const Number& value) {
            const auto cells = static_cast<int>(value.value_or(1));
            change(side, [&](wsn::Scenario& s) {
                wsn::resizeGrid(s, across ? cells : s.grid.width, across ? s.grid.height : cells);
            });
        };
        addNumber(
            side, {wsn::rangeOf("width"), "cells"},
            {[this, across] { return across ? scenario().grid.width : scenario().grid.height; }, resize});
    }
    addOrigin();
    addUnderlay();
    addGeography();
}

void ParametersPanel::addCurrency() {
    Field field{"currency", "Currency",
                "Of the prices in the Catalogue: a sign such as €, or a code such as CHF."};
    field.shown = [this] { return !scenario().types.empty(); };
    addText(forDrawn(field),
            {[this] { return QString::fromStdString(scenario().currency); },
             [this, field](const QString& text) {
                 change(field, [&text](wsn::Scenario& s) { s.currency = text.simplified().toStdString(); });
             }});
}

void ParametersPanel::addCellSize() {
    const Field size{"grid.cell_size", "Cell size",
                     "The side of one cell. The site keeps its size, walls, zones and sensors. Smaller cells "
                     "take longer to plan, and are finer for the brush."};
    addNumber(size, {wsn::rangeOf("cell_size"), "m"},
              {[this] { return scenario().grid.cellSize; },
               [this, size](const Number& metres) {
                   change(size, [&](wsn::Scenario& s) { wsn::changeCellSize(s, metres.value_or(1)); });
               }});
}

void ParametersPanel::addOrigin() {
    const QString help = "Of the grid's lower-left corner. Walls, zones and the picture move with it, and "
                         "sensors keep their coordinates.";
    const auto addAxis = [this](const Field& field, double wsn::Point::*axis) {
        const auto move = [this, field, axis](const Number& metres) {
            wsn::Point origin = scenario().grid.origin;
            origin.*axis = metres.value_or(0);
            change(field, [origin](wsn::Scenario& s) { wsn::moveOrigin(s, origin); });
        };
        addNumber(field, {wsn::rangeOf(field.name.toStdString()), "m", {}, true},
                  {[this, axis] { return scenario().grid.origin.*axis; }, move});
    };
    addAxis({"grid.origin.x", "West edge at x", help}, &wsn::Point::x);
    addAxis({"grid.origin.y", "South edge at y", help}, &wsn::Point::y);
}

void ParametersPanel::addNetwork() {
    const auto present = [this] { return scenario().network.has_value(); };
    const auto offered = [this, present] { return present() || !scenario().recordsOnly; };
    addGroup("Radio", offered);
    const Field network{"network", "Sensors must reach a gateway",
                        "Directly or through other sensors. The first gateway starts in the middle; drag it "
                        "where it belongs.",
                        offered, true};
    addCheck(network,
             {present, [this, network](bool on) {
                  change(network, [on](wsn::Scenario& s) {
                      setEntries(s, List::Gateways,
                                 std::vector<wsn::Sensor>(on ? 1 : 0, {.position = s.grid.middle()}));
                  });
              }});
    addField(
        {"network.range", "Radio range", "The longest link over open ground.", present, true}, "m",
        [](auto& s) -> auto& { return s.network.value().range; });
    foldRest("moreRadio", present);
    addField(
        {"network.decay", "Radio decay",
         "How fast the radio signal falls with distance. The lower it is, the more a wall shortens a link.",
         present, true},
        {}, [](auto& s) -> auto& { return s.network.value().decay; });
}

void ParametersPanel::addGeography() {
    addHeading("Place on Earth");
    const auto present = [this] { return scenario().geoOrigin.has_value(); };
    const Field geo{"geo", "Export latitude and longitude",
                    "Ties the site's (0, 0) to a point on Earth, with y to the north."};
    addCheck(geo, {present, [this, geo](bool on) {
                       change(geo, [on](wsn::Scenario& s) {
                           s.geoOrigin = on ? std::optional(wsn::GeoPoint{}) : std::nullopt;
                       });
                   }});
    addField(
        {"geo.latitude", "Latitude", "Of the site's (0, 0), on WGS 84.", present, true}, "°",
        [](auto& s) -> auto& { return s.geoOrigin.value().latitude; });
    addField(
        {"geo.longitude", "Longitude", "Of the site's (0, 0), on WGS 84.", present, true}, "°",
        [](auto& s) -> auto& { return s.geoOrigin.value().longitude; });
}

void ParametersPanel::addUnderlay() {
    addHeading("Picture to trace over");
    const auto present = [this] { return scenario().underlay.has_value(); };
    const Field image{"underlay.image", "Picture",
                      "The path of a PNG, JPEG or PGM file. Empty it to remove the picture."};
    const auto setImage = [this, image](const QString& path) {
        change(image, [&path](wsn::Scenario& s) {
            wsn::Underlay underlay = s.underlay.value_or(wsn::Underlay{
                {}, s.grid.origin, s.grid.width * s.grid.cellSize, s.grid.height * s.grid.cellSize});
            underlay.image = QFileInfo(path).absoluteFilePath().toStdString();
            s.underlay = path.isEmpty() ? std::nullopt : std::optional(underlay);
        });
    };
    addText(image,
            {[this] { return QString::fromStdString(scenario().underlay.value_or(wsn::Underlay{}).image); },
             setImage});
    addWide(button("chooseUnderlay", "Choose Picture…", this, [this, setImage] {
        if (const QString path =
                askFileToOpen(this, "Picture to Trace Over",
                              "Pictures (*.png *.jpg *.jpeg *.tif *.tiff *.pgm *.pdf *.svg)");
            !path.isEmpty())
            std::ignore =
                errorOf([&] { setImage(path); }); // Only a site wider than any coordinate can be refused.
    }));
    addField(
        {"underlay.x", "West edge at x", "Of the picture.", present, true}, "m",
        [](auto& s) -> auto& { return s.underlay.value().origin.x; });
    addField(
        {"underlay.y", "South edge at y", "Of the picture.", present, true}, "m",
        [](auto& s) -> auto& { return s.underlay.value().origin.y; });
    addField(
        {"underlay.width_m", "Picture width", "What the picture covers from west to east.", present, true},
        "m", [](auto& s) -> auto& { return s.underlay.value().width; });
    addField(
        {"underlay.height_m", "Picture height", "What the picture covers from south to north.", present,
         true},
        "m", [](auto& s) -> auto& { return s.underlay.value().height; });
}

} // namespace picket::gui
