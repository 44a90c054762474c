#pragma once

#include "wsn/detail/constraints/constraint.h"
#include "wsn/detail/constraints/sampled_footprint.h"
#include "wsn/detail/problem/criteria.h"
#include "wsn/detail/sensing/pose_evaluator.h"

namespace picket::wsn {

/// The detection and false-alarm constraints on a part of the site, kept current as sensors come and go.
/// A change touches only the tiles in the sensor's reach, and nothing is recomputed until it is asked for.
/// Constraint number tile × 16 + lane belongs to that cell, with tiles numbered within the region.
/// Under the area guarantee, a cell's violation adds up those of its sample points, and `holds` speaks only
/// of them.
class Coverage final : public Constraint {
public:
    /// `allowance` units of the area in the squares may fall short.
    Coverage(const Criteria& criteria, const TileBox& squares, int allowance = 0);

    [[nodiscard]] std::size_t size() const override { return m_tiles.size() * tileCells; }
    void adopt(const core::Penalties& penalties) override;
    void listViolations(std::vector<core::Violation>& out) override;
    [[nodiscard]] bool holds() override;

    /// Returns a slot, which names the sensor until it is removed. Slots are reused.
    int add(const Pose& pose);
    void remove(int slot);
    [[nodiscard]] const Pose& poseOf(int slot) const { return m_slots[slot].pose; }

    /// The change in the weighted violation: estimated for a new sensor, and exact for a removal.
    /// Once the estimate is sure to pass `bar`, it is cut short, and infinity is returned.
    [[nodiscard]] float changeByAdding(const Pose& pose, float bar = std::numeric_limits<float>::infinity());
    [[nodiscard]] float changeByRemoving(int slot);

    void allow(int units) { m_allowance = units; }

    /// Whether the constraints hold under the proof too. Where it finds a cell short that seemed served, the
    /// search learns of it, and from then on sees the cell as violated.
    [[nodiscard]] bool confirm();

    /// Judges the tiles that have changed. The functions below speak of the last call.
    void settle();
    [[nodiscard]] const std::vector<int>& violatedTiles() const { return m_violated; }
    [[nodiscard]] LaneMask shortLanes(int tile) const { return m_tiles[tile].failing; }
    [[nodiscard]] const Lanes<float>& violations(int tile) const { return m_violations[tile]; }
    [[nodiscard]] int shortUnits() const { return m_shortUnits; }
    /// The cells of a tile that count against the layout.
    [[nodiscard]] LaneMask faultyLanes(int tile) const {
        return m_tiles[tile].broken | (m_shortUnits > m_allowance ? m_tiles[tile].failing : 0);
    }

    /// Calls `visit` with the slot and the amplitude of each sensor that votes on a piece.
    template <class Visit>
    void forEachVoter(int tile, int lane, const Visit& visit) const {
        const Tile& state = m_tiles[tile];
        for (std::size_t i = 0; i < state.members.size(); ++i)
            if (const float amplitude = (*state.amplitudes[i])[lane]; amplitude >= 0)
                visit(state.members[i], amplitude);
    }
    [[nodiscard]] const TileRegion& region() const { return m_region; }

    [[nodiscard]] int siteTile(int tile) const { return m_tiles[tile].siteTile; }
    /// The tiles that a sensor reaches.
    [[nodiscard]] const std::vector<int>& tilesOf(int slot) const { return m_slots[slot].footprint.tiles(); }
    /// The arithmetic done so far. Effort is measured in this, so that any machine repeats a run.
    [[nodiscard]] std::int64_t work() const { return m_work; }

private:
    struct Tile {
        std::vector<int> members;
        std::vector<const Lanes<float>*> amplitudes;
        std::uint64_t version = 0;
        int siteTile = 0;
        int violatedAt = -1; ///< Its place in `m_violated`.
        LaneMask failing = 0;
        LaneMask broken = 0;  ///< Cells that break a requirement which holds whatever the coverage.
        LaneMask refuted = 0; ///< Cells that the proof found short as they stand, which no sample shows.
        bool judged = true, hasGains = false, proved = false;
    };
    struct Slot {
        Pose pose;
        SampledFootprint footprint;
        /// For each tile of the footprint, its violations without this sensor, and the version they are for.
        std::vector<Lanes<float>> without;
        std::vector<std::uint64_t> versions;
    };
    /// A tile that a new sensor might reach, and the weighted violation on it.
    struct NearTile {
        int tile, column, row;
        float penalty = 0;
    };
    /// Those of a box where a new sensor could change anything, as of a version.
    struct TileList {
        TileBox tiles;
        std::uint64_t version = 0;
        std::vector<NearTile> violated, served;
    };
    struct Tallies {
        Tally<float> intact, afterLoss;
    };

    [[nodiscard]] float weightOf(int siteTile, int lane, double multiplier) const;
    void touch(int tile);
    /// Fills `m_tallies`, and returns the tally after a loss if there is one.
    const Tally<float>* tally(const Tile& tile, int layer, int extra);
    [[nodiscard]] int firstLayer() const { return m_samples.empty() ? 0 : 1; }
    [[nodiscard]] int layersOn(int tile) const {
        return m_samples.empty() ? 1 : static_cast<int>(m_samples[tile].layers().size());
    }
    [[nodiscard]] Demand demandOn(int tile) const { return m_criteria.demand(m_allowedMiss[tile]); }
    /// The violations on a tile if `group` served it. Returns the lanes whose detection falls short.
    LaneMask violationsUnder(const Tile& group, int tile, Lanes<float>& out);
    [[nodiscard]] LaneMask noisyLanes(const Tile& group) const;
    void updateGains(int tile);
    void listTile(NearTile near);
    void listTiles(TileBox tiles);
    [[nodiscard]] float changeOn(const NearTile& near, float bar);
    [[nodiscard]] float sumChanges(const TileBox& tiles, float bar);
    void prove(int tile);
    void resample(int tile);
    void judge(int tile);
    static void leave(Tile& tile, int slot);

    const Criteria& m_criteria;
    TileRegion m_region;
    int m_allowance;
    std::vector<Tile> m_tiles;
    std::vector<Lanes<float>> m_violations, m_weights, m_allowedMiss;
    std::vector<SamplePoints> m_samples; ///< Empty if only centres are judged.
    float m_layerShare;                  ///< So that a cell weighs about the same under either guarantee.
    std::vector<std::vector<MoveGain>> m_gains;
    std::vector<Slot> m_slots;
    std::vector<int> m_freeSlots, m_stale, m_violated;
    int m_brokenCells = 0;
    int m_shortUnits = 0;
    std::uint64_t m_version = 0;
    std::int64_t m_work = 0;
    PoseEvaluator m_evaluator;
    TileList m_nearTiles;
    std::array<Lanes<float>, 1 + SamplePoints::mostLayers> m_amplitudes{};
    Tile m_reduced;
    Tallies m_tallies{};
};

} // namespace picket::wsn
