#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace picket::wsn {

inline constexpr std::int64_t maxCells = 4'000'000;
inline constexpr std::size_t maxSensors = 100'000;
inline constexpr int maxVoters = 5000;
inline constexpr std::size_t maxKinds = 256;
inline constexpr std::size_t maxTypes = 64;
inline constexpr std::size_t maxMaterials = 256;
inline constexpr std::size_t maxRooms = 10'000;
inline constexpr std::size_t maxAlternatives = 64;
inline constexpr std::size_t maxWallSegments = 200'000;
inline constexpr std::size_t maxZones = 20'000;
inline constexpr std::size_t maxZoneCorners = 200'000;
inline constexpr std::int64_t maxTrials = 100'000'000;
inline constexpr double maxCoordinate = 1e9;
inline constexpr double maxToleranceCells = 10;

inline constexpr double wallReach = 0.25; ///< Metres within which a sensor is on a snapped wall.
/// Metres. With drawn geometry a wall type is within the tolerance of its wall's face, or within this.
inline constexpr double leastWallReach = 0.02;
/// Metres. With drawn geometry every mark is this far from each wall's face, so that its side is plain.
inline constexpr double markGap = 0.01;
/// Metres within which an end meets another wall, and a later wall lies on an earlier one's line.
inline constexpr double weldDistance = 0.01;
inline constexpr double probabilityTolerance = 1e-9;
inline constexpr double lengthTolerance = 1e-9; ///< Relative.
inline constexpr double samePlace = 1e-6;       ///< Metres within which a sensor is at a pin or a candidate.

/// The values that a number in a scenario may take.
struct Range {
    double low = 0;
    double high = 0;
    double example = 0;
    bool aboveLow = false;
    bool belowHigh = false;
    bool whole = false;

    [[nodiscard]] bool holds(double value) const;
    /// Such as "a number above 0 and below 1".
    [[nodiscard]] std::string described() const;
};

/// By the last part of a field's path: "grid.cell_size" and "cell_size" are the same. Any other height
/// than the grid's is one above the ground.
[[nodiscard]] const Range& rangeOf(std::string_view field);

/// These throw core::InputError.
void requireInRange(double value, const std::string& file, const std::string& field);
void requireGridSize(double width, double height, const std::string& file);
void requireSensorCount(std::size_t count, const std::string& file, const std::string& field);
[[noreturn]] void refuseVoters(std::size_t count);

} // namespace picket::wsn
