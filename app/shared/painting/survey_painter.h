#pragma once

#include "app/shared/painting/map_painter.h"
#include "wsn/survey.h"

/// A survey against its prediction, the same on screen and in reports.
namespace picket::app {

/// The events and the weak spots, over a map.
void paintSurvey(QPainter& painter, const Viewport& view, const QRectF& clip, const wsn::SurveyCheck& check);
/// The share of events that was detected, against their predicted chance.
void paintSurveyChart(QPainter& painter, const QRectF& area, const wsn::SurveyCheck& check,
                      const QColor& lineColour);

} // namespace picket::app
