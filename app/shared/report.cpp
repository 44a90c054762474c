#include "app/shared/report.h"

#include "app/shared/assumptions.h"
#include "app/shared/files.h"
#include "app/shared/pdf_pages.h"
#include "app/shared/summary.h"
#include "app/shared/type_words.h"
#include "wsn/toolkit/catalogue.h"
#include "wsn/toolkit/geo.h"

#include <QBuffer>

namespace picket::app {
namespace {

QString text(const std::string& words) {
    return QString::fromStdString(words);
}

QString number(double value) {
    return QString::number(value, 'g', 6);
}

class Report {
public:
    Report(QIODevice& output, const wsn::Scenario& scenario, const wsn::Assessment& assessment)
        : m_scenario(scenario), m_assessment(assessment), m_sensors(scenario.enabledSensors()),
          m_title(scenario.name.empty() ? "Sensor layout" : text(scenario.name).simplified().left(200)),
          m_pages(output, m_title, m_title + " · Picket " + wsn::version()) {}

    void write(std::uint64_t seed) {
        m_pages.heading(m_title, 22);
        verdict();
        bill();
        requirements();
        results();
        assumptions();
        m_pages.newPage(m_scenario.grid.width > m_scenario.grid.height);
        m_pages.heading("Map");
        paintFigure(m_pages.painter(), m_pages.rest(), {m_scenario, m_assessment}, 10);
        m_pages.newPage();
        sensors();
        reproduction(seed);
    }

private:
    void verdict() {
        const QColor met = guaranteesArea(m_scenario) ? QColor(0x1B, 0x6E, 0x2E) : QColor(0x8A, 0x5A, 0x00);
        m_pages.paragraph(text(verdictOf(m_scenario, m_assessment)) + ".",
                          m_assessment.feasible() ? met : QColor(0xB3, 0x1B, 0x1B), true);
        for (const std::string& reason : reasonsOf(m_assessment))
            m_pages.paragraph(text(reason));
        QStringList scope;
        std::ranges::transform(scopeOf(m_scenario, m_assessment), std::back_inserter(scope), text);
        if (!guaranteesArea(m_scenario))
            scope << "To judge every spot, upgrade the scenario in the editor or with picket upgrade.";
        m_pages.paragraph(scope.join(' '));
    }

    void bill() {
        if (m_scenario.types.empty())
            return;
        QList<QStringList> rows{{"Type", "Range and mounting", "Count", "Price", "Cost"}};
        for (const wsn::BillLine& line : wsn::billOfMaterials(m_scenario, m_sensors))
            rows.append({text(line.type).left(80),
                         text(datasheetOf(m_scenario, wsn::typeOf(m_scenario, {.type = line.type}))),
                         QString::number(line.count), text(costInWords(line.unitCost)),
                         text(costInWords(line.cost()))});
        rows.append(
            {"Total", "", QString::number(m_sensors.size()), "", text(costInWords(m_assessment.cost))});
        m_pages.heading("Bill of materials");
        m_pages.table(rows, {2.4, 5, 1, 1.1, 1.2});
    }

    void requirements() {
        const wsn::Requirements& needs = m_scenario.requirements;
        QList<QStringList> rows{{"Requirement", "Asked for", "Exact check"}};
        const auto add = [&](wsn::Violation violation, const QString& name, const QString& asked) {
            rows.append({name, asked,
                         std::ranges::count(m_assessment.findings, violation, &wsn::Finding::violation) == 0
                             ? "met"
                             : "NOT MET"});
        };
        QString detection =
            QString("at least %1 in %2% of watched cells").arg(needs.minDetection).arg(100 * needs.coverage);
        const std::vector<int> counts = cellsByKind(m_scenario);
        for (std::size_t i = 0; i < counts.size(); ++i)
            if (const wsn::CellKind& kind = m_scenario.kinds[i];
                kind.minDetection && kind.watch && counts[i] > 0)
                detection +=
                    "; " + number(*kind.minDetection) + " in every “" + text(nameOf(kind)) + "” cell";
        detection += guaranteesArea(m_scenario) ? "; at every spot, " + text(toleranceInWords(m_scenario))
                                                : "; at their centres";
        add(wsn::Violation::Detection, "Detection", detection);
        if (needs.maxFalseAlarmsPerDay)
            add(wsn::Violation::SiteFalseAlarm, "False alarms",
                "at most " + text(rateInWords(*needs.maxFalseAlarmsPerDay)) + " for the whole site");
        if (needs.maxFalseAlarm < 1)
            add(wsn::Violation::FalseAlarm, "False alarm",
                QString("at most %1 for each group of voters").arg(needs.maxFalseAlarm));
        add(wsn::Violation::Mount, "Mounting", "only where it is allowed");
        if (std::ranges::any_of(m_scenario.types,
                                [](const wsn::SensorType& type) { return type.stock.has_value(); }))
            add(wsn::Violation::Stock, "Stock", "no more of a type than there are");
        if (m_scenario.minSpacing > 0)
            add(wsn::Violation::Spacing, "Spacing", QString("at least %1 m").arg(m_scenario.minSpacing));
        if (!m_scenario.candidates.empty())
            add(wsn::Violation::Candidates, "Candidates",
                QString("chosen from %1 positions").arg(m_scenario.candidates.size()));
        if (m_scenario.network)
            add(wsn::Violation::Network, "Radio network",
                QString("a route to a gateway, by links of up to %1 m").arg(m_scenario.network->range));
        if (needs.tolerateFailures > 0)
            add(wsn::Violation::Failure, "Failure", "all still holds after any one sensor is lost");
        m_pages.heading("Requirements");
        m_pages.table(rows, {2, 6, 1.5});
    }

    void results() {
        QList<QStringList> rows{
            {"Figure", text(exactTitleOf(m_scenario)),
             QString("Monte Carlo, %1 trials (95% interval)").arg(m_assessment.monteCarlo.trials)}};
        for (const Figure& figure : figuresOf(m_scenario, m_assessment))
            rows.append({text(figure.label), text(figure.exact), text(figure.simulated)});
        m_pages.heading("Results");
        m_pages.table(rows, {3, 2.5, 4});
        m_pages.paragraph("The bound on the site's false alarms adds up those of its " +
                          QString::number(m_assessment.tests) +
                          " tests. The simulated rate is lower where tests fire together; rare alarms are "
                          "found by importance sampling.");
    }

    void assumptions() {
        QList<QStringList> rows{{"Part", "Assumed"}};
        for (const Assumption& assumption : assumptionsOf(m_scenario))
            rows.append({text(assumption.part), text(assumption.words)});
        m_pages.heading("The model's assumptions");
        m_pages.table(rows, {1.2, 8});
    }

    void reproduction(std::uint64_t seed) {
        m_pages.heading("To reproduce");
        if (const std::optional<wsn::PlanRecord> record = wsn::planRecordOf(m_scenario))
            m_pages.paragraph("The layout, with Picket " + text(record->version) +
                              ":  picket plan SCENARIO " + text(record->options));
        else
            m_pages.paragraph("The layout is the one stored in the scenario file. It was placed, edited or "
                              "stopped by hand, so no seed repeats it.");
        m_pages.paragraph(QString("The figures, with Picket %1:  picket check SCENARIO --seed %2 --trials %3")
                              .arg(wsn::version())
                              .arg(seed)
                              .arg(m_assessment.monteCarlo.trials));
    }

    void sensors() {
        QList<QStringList> rows{{"No.", "Id", "x (m)", "y (m)", "Pinned", "Cells lost without it"}};
        QList<double> widths{0.8, 2.6, 1.7, 1.7, 1, 1.4};
        const auto addColumn = [&](const QString& title, double width, const auto& cellOf) {
            widths << width;
            rows[0] << title;
            for (std::size_t i = 0; i < m_sensors.size(); ++i)
                rows[static_cast<qsizetype>(i) + 1] << cellOf(m_sensors[i], m_assessment.sensors[i]);
        };
        for (std::size_t i = 0; i < m_sensors.size(); ++i)
            rows.append({QString::number(i + 1), text(m_sensors[i].id).left(80),
                         QString::number(m_sensors[i].position.x, 'f', 3),
                         QString::number(m_sensors[i].position.y, 'f', 3),
                         m_assessment.sensors[i].pinned ? "yes" : "",
                         QString::number(m_assessment.sensors[i].criticality)});
        using Figures = const wsn::SensorFigures&;
        if (!m_scenario.types.empty()) {
            widths[1] = 1.4;
            addColumn("Type", 2.4, [this](const wsn::Sensor& sensor, Figures) {
                return text(wsn::typeOf(m_scenario, sensor).name).left(80);
            });
            addColumn("Heading", 1.5, [this](const wsn::Sensor& sensor, Figures) {
                return wsn::isDirectional(wsn::typeOf(m_scenario, sensor))
                           ? number(sensor.heading.value_or(0)) + "°"
                           : QString();
            });
        }
        if (std::ranges::all_of(m_assessment.sensors,
                                [](Figures figures) { return figures.threshold.has_value(); }))
            addColumn("Threshold", 1.4, [](const wsn::Sensor&, Figures figures) {
                return QString::number(figures.threshold.value_or(0), 'g', 4);
            });
        if (m_scenario.network)
            addColumn("Next hop (hops)", 2, [](const wsn::Sensor&, Figures figures) {
                return figures.hops == 0 ? "no route"
                                         : QString("%1 %2 (%3)")
                                               .arg(figures.hops == 1 ? "gateway" : "no.")
                                               .arg(figures.nextHop + 1)
                                               .arg(figures.hops);
            });
        if (m_scenario.geoOrigin)
            addColumn("Latitude, longitude", 3,
                      [origin = *m_scenario.geoOrigin](const wsn::Sensor& sensor, Figures) {
                          const wsn::GeoPoint degrees = wsn::unproject(origin, sensor.position);
                          return QString("%1, %2")
                              .arg(degrees.latitude, 0, 'f', 6)
                              .arg(degrees.longitude, 0, 'f', 6);
                      });
        m_pages.heading("Sensors");
        m_pages.paragraph(m_sensors.empty()
                              ? "There are none."
                              : "The numbers are those on the map. x grows to the east and y to the north.");
        if (std::ranges::any_of(m_scenario.types, wsn::isDirectional))
            m_pages.paragraph("Headings run clockwise from north. A wedge on the map shows a sensor's "
                              "heading and angle, not its range.");
        if (needsRulesFile(m_assessment))
            m_pages.paragraph("Thresholds belong to groups of sensors. The fusion centre takes them from the "
                              "rules file:  picket check SCENARIO --rules FILE.json");
        m_pages.table(rows, widths);
    }

    const wsn::Scenario& m_scenario;
    const wsn::Assessment& m_assessment;
    std::vector<wsn::Sensor> m_sensors;
    QString m_title;
    PdfPages m_pages;
};

} // namespace

void writeReport(const QString& path, const wsn::Scenario& scenario, const wsn::Assessment& assessment,
                 std::uint64_t seed) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    Report(buffer, scenario, assessment).write(seed);
    writeFile(path, buffer.data().toStdString());
}

} // namespace picket::app
