#pragma once

#include "core/eds.h"

/// Chosen on generated offices, halls and polygons. They decide the cost and the time, never a verdict.
namespace picket::wsn::cover::tuning {

/// Witnesses start a third of the shortest range apart, so that no sensor falls between them.
inline constexpr double witnessesPerRange = 3;
inline constexpr double fewestWitnesses = 150; ///< For a site that one range spans. The proof adds the rest.
inline constexpr double stationsPerRange = 6;  ///< Closer ones see much the same, and nudges fill the gaps.
inline constexpr double fewestStations = 1200; ///< On the floor, for a site that one range spans.
inline constexpr double doorMiddle = 0.45;     ///< Metres past a wall's end, where a doorway sees both rooms.

inline constexpr int nookTries =
    300; ///< Random places from which to look for a witness that no station sees.
inline constexpr int nookStations = 4;      ///< Enough of those to choose among.
inline constexpr int nudges = 4;            ///< Tried round each sensor that a move takes out.
inline constexpr double finestNudge = 0.02; ///< Of the distance between stations.
inline constexpr double widestNudge = 1.5;

inline constexpr double secondRemoval = 0.3; ///< The chance of taking out one more, which changes the mix.
inline constexpr double farRemoval =
    0.2; ///< The chance of taking the least missed sensor, and not a neighbour.
inline constexpr int removalSample = 24; ///< Sensors among which the least missed is sought.
inline constexpr double oneTypeOnly =
    0.25; ///< The chance of ignoring the other types, so that dear ones get a try.
inline constexpr int movesPerAddition = 12;     ///< For a first layout, before one more sensor is bought.
inline constexpr int mostFailedAdditions = 200; ///< In a row. Then stock or spacing rule a first layout out.

inline constexpr std::size_t tilesPerRefutation =
    50;                                             ///< Where many are to be proved, and gaps are far apart.
inline constexpr std::size_t refutationsAtOnce = 6; ///< Tiles. Later ones would mostly show the same gap.
inline constexpr int mostRefutations = 40;          ///< Of one piece, before a first layout gives it up.
inline constexpr int workPerMove = 200;             ///< A proof uses up patience at this rate, as measured.
inline constexpr int workPerTile = 100;             ///< What a proof costs beside the work that it counts.
inline constexpr int slowTile =
    2000; ///< Work. About one tile in ten takes more, and those take most of the time.
inline constexpr std::size_t roomForWitnesses =
    50'000; ///< New ones in one run, which ends when half of it is used.

inline constexpr double firstPassMoves = 40; ///< For each sensor, since the last gain. Each pass doubles it.
inline constexpr double firstWindow =
    10; ///< Sensors. Small windows soon take the easy gains of a first layout.
inline constexpr double windowGrowth = 1.3; ///< With each pass.
inline constexpr double windowMiddle = 0.6; ///< Of its sensors. The outer ones get a window of their own.
/// Times as much, for a window that is a whole room. It gets one search in a pass, where others overlap.
inline constexpr double closedPatience = 8;
inline constexpr double windowRaggedness =
    1.5; ///< The most by which chance stretches a distance, so that windows vary.
inline constexpr int passes =
    4; ///< One more each time that the effort doubles, so that more never ends worse.
inline constexpr int passesBeforeBound =
    2; ///< By then most hard points are known, and the bound may end the search.

/// A witness's multiplier rises evenly, and old ones fade slowly. Growing rates would make the search chase
/// one witness after another.
inline constexpr core::Schedule schedule{.initialRate = 0.5, .rateGrowth = 1, .stallLimit = 300};

} // namespace picket::wsn::cover::tuning
