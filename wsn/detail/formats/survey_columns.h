#pragma once

#include "wsn/detail/formats/position_columns.h"
#include "wsn/scenario.h"

/// Works out what the columns of a survey mean.
namespace picket::wsn {

struct SensorColumn {
    int field = 0;
    const Sensor* sensor = nullptr;
    std::string unit{}; ///< Empty if the header names none.
};

struct SurveyColumns {
    PositionColumns places{};
    std::vector<SensorColumn> sensors{};
};
/// The site must outlive the result.
[[nodiscard]] SurveyColumns findSurveyColumns(std::string_view text, const std::string& file,
                                              const Scenario& site);

} // namespace picket::wsn
