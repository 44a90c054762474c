#pragma once

#include "wsn/survey.h"

#include <span>

/// The way of each reading of a survey, from its event to its sensor.
namespace picket::wsn::fitting {

struct Ray {
    struct Crossing {
        int material = 0; ///< Its index among the crossed ones.
        double count = 0; ///< Times the type's loss factor.
    };

    double amplitude = 0;
    double metres = 0;     ///< In space, and no less than the reference distance.
    double cellLossDb = 0; ///< What lossy cells take, which is not fitted.
    double noiseSigma = 0;
    int square = 0; ///< Where the event lies.
    std::vector<Crossing> crossings{};
};

struct SurveyRays {
    std::vector<Ray> rays{};
    std::vector<FittedLoss> materials{}; ///< Those that are crossed, with the scenario's losses.
    int squares = 0;
    std::size_t unseen = 0; ///< Readings left out, of events outside their sensor's view.
};

/// `sensorOf` gives each column's index among the site's sensors, or -1 to leave it out.
[[nodiscard]] SurveyRays traceSurvey(const Scenario& site, const Survey& survey,
                                     std::span<const int> sensorOf, const std::stop_token& stop);

} // namespace picket::wsn::fitting
