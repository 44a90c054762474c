#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/detail/calibrate/law_fit.h"
#include "wsn/detail/calibrate/loss_findings.h"
#include "wsn/detail/calibrate/tuning.h"
#include "wsn/detail/survey/events.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/limits.h"

#include <fmt/core.h>

#include <map>

namespace picket::wsn {
namespace {

using fitting::LossFit;
using fitting::Ray;

class SiteCalibrator {
public:
    SiteCalibrator(const Scenario& site, const Survey& survey)
        : m_site(site), m_survey(survey), m_sensorOf(sensorsOfColumns(survey, site.sensors)) {}

    SiteCalibration run(const Readings& quiet, const std::string& wanted, const std::stop_token& stop) {
        const std::string type = wanted.empty() ? typeToFit() : wanted;
        const std::size_t leftOut = keepColumnsOf(type);
        m_fit = calibrate(m_readings, quiet);
        m_fit.type = type;
        m_fit.decisionsPerSecond = m_site.signal.decisionsPerSecond;
        m_fit.blankShare = m_survey.blankShare();
        m_traced = fitting::traceSurvey(m_site, m_survey, m_sensorOf, stop);
        for (Ray& ray : m_traced.rays) {
            ray.amplitude -= m_fit.offset;
            ray.noiseSigma = m_fit.noiseSigma ? m_fit.noiseSigma->value : ray.noiseSigma;
        }
        noteWhatIsLeftOut(leftOut);
        if (isEnough())
            fitRays();
        return {std::move(m_fit), std::move(m_readings)};
    }

private:
    [[nodiscard]] const SensorType* typeOfColumn(std::size_t column) const {
        const SensorType* type =
            m_sensorOf[column] < 0 ? nullptr : &typeOf(m_site, m_site.sensors[m_sensorOf[column]]);
        return type == nullptr || isRated(*type) ? nullptr : type;
    }

    /// Empty if all take their constants from the scenario.
    [[nodiscard]] std::string typeToFit() const {
        std::map<std::string, std::size_t> counts;
        bool ownConstants = false;
        for (const Survey::Event& event : m_survey.events) {
            for (const Survey::Reading& reading : event.readings) {
                if (const SensorType* type = typeOfColumn(reading.column)) {
                    ++counts[type->name];
                    ownConstants =
                        ownConstants || type->energy || type->decay || type->fadingDb || type->noiseSigma;
                }
            }
        }
        return ownConstants
                   ? std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })
                         ->first
                   : "";
    }

    /// Takes their unit too. Returns how many are left out.
    std::size_t keepColumnsOf(const std::string& name) {
        std::size_t kept = 0;
        for (std::size_t i = 0; i < m_sensorOf.size(); ++i) {
            const Survey::Column& column = m_survey.columns[i];
            if (const SensorType* type = typeOfColumn(i);
                type == nullptr || (!name.empty() && type->name != name)) {
                m_sensorOf[i] = -1;
                continue;
            }
            if (kept++ > 0 && column.unit != m_readings.unit)
                throw core::InputError({.file = m_survey.file,
                                        .field = column.sensor,
                                        .problem = "the unit differs from that of the columns before it",
                                        .remedy = "Give all the sensors of one type the same unit"});
            m_readings = {.file = m_survey.file, .decibels = column.decibels(), .unit = column.unit};
        }
        if (kept == 0)
            throw core::InputError(
                {.file = m_survey.file,
                 .problem = name.empty()
                                ? "no column holds levels or amplitudes of one of the scenario's sensors"
                                : "no column holds levels or amplitudes of the type " + core::inQuotes(name),
                 .remedy =
                     "A rated type has no constants to fit, but the survey can still check it. For other "
                     "types, check the names and ids"});
        return m_sensorOf.size() - kept;
    }

    void noteWhatIsLeftOut(std::size_t columns) {
        if (columns > 0)
            m_fit.notes.push_back(fmt::format("The fit leaves out {} of other sensor types.",
                                              core::counted(columns, "column")));
        if (m_traced.unseen > 0)
            m_fit.notes.push_back(fmt::format("The fit leaves out {} of events outside the sensor's view.",
                                              core::counted(m_traced.unseen, "reading")));
        for (const Material& material : m_site.materials)
            if (material.lossDb > 0 &&
                std::ranges::count(m_site.walls, material.name, &WallLine::material) > 0 &&
                std::ranges::count(m_traced.materials, material.name, &FittedLoss::material) == 0)
                m_fit.notes.push_back(fmt::format("No ray crosses {}, so its loss is not fitted.",
                                                  core::inQuotes(material.name)));
        if (m_survey.blankShare() > fitting::biasingShare)
            warn("many_blanks",
                 "Many readings are blank. If those were too weak to hear, the fit has only the "
                 "stronger ones, and is too hopeful about far places and thick walls.");
    }

    void warn(const std::string& name, const std::string& text) { m_fit.warnings.push_back({name, text}); }

    bool isEnough() {
        const std::size_t count = m_traced.rays.size();
        const std::size_t unknowns = LossFit::FirstLoss + m_traced.materials.size();
        if (count < unknowns + fitting::leastToCheck)
            warn("few_readings", fmt::format("{} are too few for {} constants. Survey more places.",
                                             core::counted(count, "reading"), unknowns + 1));
        if (count <= unknowns)
            return false;
        const auto [nearest, farthest] = std::ranges::minmax_element(m_traced.rays, {}, &Ray::metres);
        m_nearest = nearest->metres;
        m_farthest = farthest->metres;
        if (m_farthest < fitting::leastSpan * m_nearest)
            warn("short_span",
                 fmt::format("The distances span only {:.3g} to {:.3g} m, too short to tell decay from "
                             "energy. Add events near the sensors and far from them.",
                             m_nearest, m_farthest));
        return m_farthest > m_nearest * (1 + fitting::roundingShare);
    }

    [[nodiscard]] double shareBelow(double deviations) const {
        const auto isWeak = [deviations](const Ray& ray) {
            return ray.amplitude < deviations * ray.noiseSigma;
        };
        return static_cast<double>(std::ranges::count_if(m_traced.rays, isWeak)) /
               static_cast<double>(m_traced.rays.size());
    }

    void fitRays() {
        const bool knowsNoise = m_fit.noiseSigma || !m_site.startingValues.noiseSigma;
        // A σ that all the readings lie under is on another scale than theirs.
        const bool noiseCounts = knowsNoise && shareBelow(fitting::spikeDeviations) < 1;
        const bool withNoise =
            !m_readings.decibels &&
            (std::ranges::any_of(m_traced.rays, [](const Ray& ray) { return ray.amplitude <= 0; }) ||
             (noiseCounts && shareBelow(fitting::clearOfNoise) > 0));
        const LossFit fit(m_traced, withNoise);
        const auto energyOf = [](double level) { return std::pow(10.0, level / 10); };
        const FittedConstant level = fitting::constantOf(fit, LossFit::Level);
        if (!fit.values().allFinite() || !rangeOf("decay").holds(fit.values()[LossFit::Decay]) ||
            !rangeOf("energy").holds(energyOf(level.value)) ||
            fit.values().maxCoeff() > rangeOf("loss_db").high) {
            warn("no_decay",
                 "The readings do not fall with distance as any allowed energy and decay would have "
                 "them. Check the positions, the columns and their units.");
            return;
        }
        m_fit.energy = {energyOf(level.value)};
        if (level.interval)
            m_fit.energy->interval = {energyOf(level.interval->low), energyOf(level.interval->high)};
        m_fit.decay = fitting::constantOf(fit, LossFit::Decay);
        m_fit.atOneMetre = readingOf(level.value);
        if (const FittedConstant fading = fit.fadingDb(); rangeOf("fading_db").holds(fading.value))
            m_fit.fadingDb = fading;
        if (m_readings.decibels)
            m_fit.scatter = fit.fadingDb().value;
        fitting::addLosses(fit, m_traced, m_fit);
        if (fit.squaresUsed() < fitting::leastSquares)
            warn("few_places",
                 "The events lie in very few places. Much of fading is fixed to the place, so the "
                 "intervals are too narrow. Survey more of the floor.");
        if (m_readings.decibels && noiseCounts &&
            shareBelow(fitting::spikeDeviations) > fitting::biasingShare)
            warn("near_noise",
                 "Many levels are near the noise, which may hide how weak the events are. Repeat "
                 "the survey with a stronger source, and lower the fitted energy to match.");
        addPlot(fit, level.interval.has_value());
    }

    [[nodiscard]] double readingOf(double level) const {
        return m_readings.decibels ? level : fitting::amplitudeOfDecibels(level) + m_fit.offset;
    }

    void addPlot(const LossFit& fit, bool withBand) {
        for (const Ray& ray : m_traced.rays) {
            m_readings.distances.push_back(ray.metres);
            const double loss = std::min(fit.lossOn(ray), maxPlottedLossDb);
            m_readings.values.push_back(
                m_readings.decibels ? 20 * std::log10(ray.amplitude) + loss
                                    : ray.amplitude * fitting::amplitudeOfDecibels(loss) + m_fit.offset);
        }
        Eigen::VectorXd weights = Eigen::VectorXd::Unit(fit.values().size(), LossFit::Level);
        for (int i = 0; i < fitting::curvePoints; ++i) {
            const double metres =
                m_nearest * std::pow(m_farthest / m_nearest, i / (fitting::curvePoints - 1.0));
            weights[LossFit::Decay] = -10 * std::log10(metres);
            const double level = weights.dot(fit.values());
            const double margin = withBand ? fit.margin(weights) : 0;
            m_fit.curve.push_back(
                {metres, readingOf(level), readingOf(level - margin), readingOf(level + margin)});
        }
    }

    static constexpr double maxPlottedLossDb = 300; ///< Keeps a reading from behind solid rock finite.

    const Scenario& m_site;
    const Survey& m_survey;
    std::vector<int> m_sensorOf; ///< By column; -1 for one that is left out.
    fitting::SurveyRays m_traced;
    double m_nearest = 0, m_farthest = 0;
    Calibration m_fit;
    Readings m_readings;
};

} // namespace

SiteCalibration calibrateSite(const Scenario& site, const Survey& survey, const Readings& quiet,
                              const std::string& type, const std::stop_token& stop) {
    validate(site);
    return SiteCalibrator(site, survey).run(quiet, type, stop);
}

} // namespace picket::wsn
