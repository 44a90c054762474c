#pragma once

#include <array>

/// Chosen on the shipped examples. They decide how high the bound gets and how long it takes, never whether
/// it holds. An entry is the share that one patch has of one row.
namespace picket::wsn::bound::tuning {

/// Times the root of the floor's area, in squares of a sensor's reach. So large sites get coarser patches.
inline constexpr double entriesPerReach = 40'000;
inline constexpr double mostEntriesPerCell = 150; ///< Or a tiny site would take longer to bound than to plan.
inline constexpr double fewestEntries = 1e4;      ///< A few milliseconds.
inline constexpr double mostEntries = 8e6;        ///< 64 MB, and a few seconds.
inline constexpr double areaEntries = 2;          ///< Plans under the area guarantee take longer themselves.
inline constexpr double openFieldEntries =
    0.15; ///< Plans of open fields are quick, and far above their bound in any case.
inline constexpr double candidateEntries =
    2e6;                                     ///< At least, since only with every cell can a cover be proved.
inline constexpr double entriesPerPatch = 8; ///< What keeping a patch costs, beside its shares.
inline constexpr double leastEffort = 0.1;
inline constexpr double mostEffort = 4;

inline constexpr double firstEntryShare = 0.5; ///< The rest is for splitting the patches that matter.
inline constexpr double stridesPerReach = 5;   ///< Checkpoints any closer say much the same.
/// With partial coverage each checkpoint is excused as one cell, so at most this share of them may be.
inline constexpr double mostExcused = 0.25;
inline constexpr double headingsPerView = 2; ///< At first. Splitting adds more.
inline constexpr int mostHeadings = 24;
inline constexpr double finestPatch = 1.0 / 200; ///< Of a sensor's reach.
/// A patch that more walls touch stays whole until it is smaller, since their lines would cut it to shreds.
inline constexpr std::size_t mostCuts = 8;
inline constexpr double nearlyWhole = 0.9; ///< Of a patch. Trimming less off it is not worth a second column.
inline constexpr std::size_t mostBlocks = 48; ///< For one patch. Leaving out the rest only lowers the bound.

inline constexpr int partSteps = 120; ///< At least, for a part of the site, whose dual starts afresh.

/// The last count of a range over its first, at the first look at a count and at the second.
inline constexpr std::array countRatios{8.0, 1.12};
inline constexpr int mostCountRanges = 6; ///< A majority takes two or three.

inline constexpr int fewestSplittings = 5; ///< Rounds, if every patch is tight.
inline constexpr double splittingWork =
    4; ///< Where few are, rounds go on until they have met this many times the entries.
inline constexpr double tightEnough = 0.6; ///< A looser patch is unlikely to hold the bound down later.
inline constexpr int stepsPerSplitting = 12;
inline constexpr double lastWork = 1.2e7; ///< Entries times steps, after the last splitting.
inline constexpr int fewestLastSteps = 40;
inline constexpr int mostLastSteps = 200; ///< By then the dual is within about 1% of its limit.

inline constexpr double tighteningRounds = 12; ///< Times the root of the effort.
inline constexpr int stepsPerTightening = 50;
inline constexpr int stepsAfterTightening = 300;
inline constexpr double timeLimitShare =
    0.2; ///< The most that the rounds take, so that the search keeps its time.
/// Where checkpoints must be further apart than this share of a reach, there is no room for more.
inline constexpr double widestTightenedStride = 0.6;
inline constexpr double mostGrowth = 4; ///< Times the entries that splitting may add. Then no rows are added.
/// A patch is split sooner by this many times the root of its amount and its coarseness, which say how much
/// it flatters the solution.
inline constexpr double flatteryWeight = 3;
inline constexpr double roundsBeforeCuts = 0.4; ///< Of the rounds. Until then the solution still moves far.
inline constexpr double cutsPerRow = 0.25;      ///< In one round, for each row that is not idle.
inline constexpr double samplesPerReach =
    6; ///< Along a line, in each round. Every corner of the floor is sampled.
inline constexpr double leastTracedAmount =
    0.02;                                 ///< Smaller amounts are pooled, to find the weak spots quickly.
inline constexpr double weakBelow = 0.97; ///< Of a spot's need. The pooling errs by about as much.

inline constexpr double branchingWork = 4e8; ///< About a second, for a proof that would end the search.
inline constexpr double sideBranchingWork =
    1e7; ///< Where a cell needs several sensors, a set cover is seldom feasible, so it gets less.

} // namespace picket::wsn::bound::tuning
