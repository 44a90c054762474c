#pragma once

#include "app/gui/document/document.h"
#include "app/gui/widgets/form.h"

namespace picket::gui {

class Chart;
struct LevelField;

/// Every field of the scenario, grouped by task. Fields are named by their paths in the file.
class ParametersPanel : public Form {
public:
    explicit ParametersPanel(Document& document);

private:
    void addRequirements();
    void addGuarantee();
    void addClearance();
    void addRecording();
    void addCurrency();
    void addFalseAlarms();
    void addSensor();
    void addSignal();
    void addMounting();
    void addEnergy();
    void addNoise();
    void addThreshold();
    void addLevelUnit();
    void addLevel(const LevelField& field, const Binding<Number>& value);
    void addFusion();
    void addSite();
    void addCellSize();
    void addOrigin();
    void addNetwork();
    void addGeography();
    void addUnderlay();

    /// `part` picks the field out of a scenario, constant or not.
    template <class Part>
    void addField(const Field& field, const QString& unit, Part part, const QString& blank = {});
    void change(const Field& field, const Document::Change& edit);
    [[nodiscard]] const wsn::Scenario& scenario() const { return m_document.scenario(); }
    /// False if every type is rated, so that there is no signal, noise or threshold to describe.
    [[nodiscard]] bool hasSignals() const;
    /// The field, hidden unless there are signals, or unless the geometry is drawn.
    [[nodiscard]] Field forSignals(Field field) const;
    [[nodiscard]] Field forDrawn(Field field) const;
    /// The field, hidden if the sensors only record.
    [[nodiscard]] Field forAlarms(Field field) const;
    void followDesign();
    void showWhatBlanksMean();

    Document& m_document;
    Chart* m_chart;
    QLabel* m_rangeNote;
    QLabel* m_readingsNote;
    std::optional<wsn::Scenario> m_plotted;
};

template <class Part>
void ParametersPanel::addField(const Field& field, const QString& unit, Part part, const QString& blank) {
    using Stored = std::remove_cvref_t<decltype(part(scenario()))>;
    const auto get = [this, part, applies = field.applies] {
        return !applies || applies() ? Number(part(scenario())) : std::nullopt;
    };
    const auto set = [this, part, field](const Number& value) {
        change(field, [&](wsn::Scenario& edited) {
            if constexpr (std::is_arithmetic_v<Stored>)
                part(edited) = static_cast<Stored>(value.value_or(0));
            else
                part(edited) = value;
        });
    };
    addNumber(field, {wsn::rangeOf(field.name.toStdString()), unit, blank, field.name.startsWith("geo.")},
              {get, set});
}

} // namespace picket::gui
