#pragma once

/// How plans are drawn. Lengths are metres on the ground.
namespace picket::wsn::sheet {

inline constexpr double thinnestBody = 0.045;  ///< Partitions have 0.05. Door leaves and panes are thinner.
inline constexpr double widestOutlined = 0.5;  ///< Between the two lines of a wall. Cupboards have 0.6.
inline constexpr double widestBody = 1.5;      ///< Of a filled wall. A wider fill is a floor or a panel.
inline constexpr double masonryFrom = 0.2;     ///< Partitions are thinner.
inline constexpr double shortestPier = 0.25;   ///< Smaller marks are letters and symbols.
inline constexpr double shortestAlone = 1;     ///< Of a wall that is in line with no other.
inline constexpr double contact = 0.06;        ///< Marks this near were meant to touch.
inline constexpr double widestDoor = 2.5;      ///< A double one.
inline constexpr double hairline = 1.0 / 1500; ///< Of the page: 0.2 mm on A4. At any scale it is only a line.
inline constexpr double paperLightness = 0.94; ///< Paint that is lighter only hides what is under it.
inline constexpr double leastSpan = 0.4;       ///< Of the drawing. What spans less is not its walls.
inline constexpr double tiedShare = 0.6;       ///< Of a style. Furniture touches the walls less often.
inline constexpr double glazedShare = 0.85;    ///< Of a gap. A door's leaf and swing cross far less of it.

} // namespace picket::wsn::sheet
