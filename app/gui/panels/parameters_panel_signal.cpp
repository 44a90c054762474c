#include "app/gui/dialogs/type_fields.h"
#include "app/gui/panels/parameters_panel.h"
#include "app/gui/widgets/chart.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/level_fields.h"
#include "wsn/editing/type_editing.h"

/// The panel's fields for a measured signal: its law, noise and threshold.
namespace picket::gui {

void ParametersPanel::addSignal() {
    addLevelUnit();
    addEnergy();
    addField(
        forSignals({"signal.decay", "Decay",
                    "How fast energy falls with distance: 2 in the open, and more in clutter."}),
        {}, [](auto& s) -> auto& { return s.signal.decay; });
    addField(
        forSignals({"signal.reference_distance", "Reference distance",
                    "Closer than this, the signal grows no stronger."}),
        "m", [](auto& s) -> auto& { return s.signal.referenceDistance; });
    addField(
        forSignals(forDrawn({"signal.fading_db", "Fading", fadingHelp,
                             [this] { return scenario().fusion.combine == wsn::Combine::Votes; }})),
        "dB", [](auto& s) -> auto& { return s.signal.fadingDb; });
    addNoise();
    addThreshold();
    addField(
        forSignals(
            {"sensor.decisions_per_second", "Decisions a second",
             "How many independent readings a sensor takes. Each is another chance of a false alarm."}),
        {}, [](auto& s) -> auto& { return s.signal.decisionsPerSecond; });
    m_chart->setFixedHeight(200);
    m_chart->setToolTip(plainTip(
        "Detection when all the sensors are equally far from the event, over open "
        "ground. The dashes mark the requirement. Of a catalogue, the first four measured types are shown."));
    addWide(m_chart, [this] { return hasSignals(); });
}

void ParametersPanel::addLevelUnit() {
    const Field unit{"signal.unit", "Unit of levels",
                     "Such as dBm or dB SPL. With one, the level at 1 m, the noise and the threshold are "
                     "typed and shown in decibels."};
    addText(forSignals(forDrawn(unit)),
            {[this] { return QString::fromStdString(scenario().levelUnit); },
             [this, unit](const QString& text) {
                 change(unit, [&text](wsn::Scenario& s) { s.levelUnit = text.simplified().toStdString(); });
             }});
}

void ParametersPanel::addLevel(const LevelField& field, const Binding<Number>& value) {
    LevelField hideable = field;
    hideable.plain = forSignals(field.plain);
    addLevelField(
        *this, hideable, [this] { return scenario().levelUnit; }, value);
}

void ParametersPanel::addEnergy() {
    const auto inUse = [this] {
        return std::ranges::any_of(wsn::typesOf(scenario()), [](const wsn::SensorType& type) {
            return !type.energy && !wsn::isRated(type);
        });
    };
    const Field field{"signal.energy", "Energy",
                      "The strength of an event: the square of the reading that it gives at 1 m.", inUse};
    const auto set = [this, field](const Number& energy) {
        change(field, [&energy](wsn::Scenario& s) {
            s.signal.energy = energy.value_or(0);
            s.startingValues.energy = false;
        });
    };
    addLevel({field, "Level at 1 m", wsn::Decibels::OfEnergy},
             {[this, inUse] { return inUse() ? Number(scenario().signal.energy) : std::nullopt; }, set});
}

void ParametersPanel::addNoise() {
    const Field field{"sensor.noise_sigma", "Noise σ",
                      "The standard deviation of a reading when nothing happens. In a new site it is a "
                      "starting value, and false alarms are not assessed until you type yours."};
    const auto set = [this, field](const Number& noise) {
        change(field, [&noise](wsn::Scenario& s) {
            s.signal.noiseSigma = noise.value_or(0);
            s.startingValues.noiseSigma = false; // Also if it is the same number.
        });
    };
    addLevel({field, "Noise"}, {[this] { return scenario().signal.noiseSigma; }, set});
}

void ParametersPanel::addThreshold() {
    const Field field{"sensor.threshold", "Threshold",
                      "A sensor votes yes above this reading. If automatic, each group uses the one that "
                      "just meets the false-alarm limit.",
                      [this] { return scenario().fusion.combine != wsn::Combine::Sum; }};
    const auto set = [this, field](const Number& threshold) {
        change(field, [&threshold](wsn::Scenario& s) {
            if (!threshold) // Fixed and automatic ones cannot be mixed.
                wsn::makeThresholdsAutomatic(s);
            s.signal.threshold = threshold;
        });
    };
    addLevel({field, "Threshold", wsn::Decibels::OfAmplitude, "automatic"},
             {[this] { return scenario().signal.threshold; }, set});
}

} // namespace picket::gui
