#pragma once

#include "wsn/detail/cover/sightings.h"
#include "wsn/detail/fusion/fusion_rule.h"

#include <map>

namespace picket::wsn::cover {

/// A sensor at a station.
struct Choice {
    int station = 0;
    int heading = 0;
    bool operator==(const Choice&) const = default;
};

/// Some chosen sensors, and what each witness still lacks of them.
///
/// A witness needs `whole`. A sensor that sees it brings that, divided by the number of its type that would
/// meet the requirement by themselves.
class Cover {
public:
    static constexpr int whole = 2520; ///< Every count up to ten divides it.

    /// The task and the rule must outlive it.
    Cover(const Task& task, const FusionRule& rule, const Box& bounds);
    /// A window on `room`, in which only some of its sensors may change. It has the witnesses that need
    /// those.
    Cover(const Cover& room, std::span<const Choice> freed);

    [[nodiscard]] const Sightings& sightings() const { return m_sightings; }
    int addStation(Station station) { return m_sightings.add(std::move(station)); }
    /// Returns the index of the first.
    int addWitnesses(std::span<const Witness> witnesses);
    /// For a witness that the proof has found short: takes back sightings until it is short here too.
    void makeShort(int witness, core::Random& random);
    /// Asks nothing more of a witness.
    void giveUp(int witness) { supply(witness, whole); }

    void add(Choice choice);
    void remove(Choice choice);
    /// Whether stock, spacing and candidates leave room for it.
    [[nodiscard]] bool admits(const Pose& pose) const;

    [[nodiscard]] const std::vector<Choice>& choices() const { return m_choices; }
    [[nodiscard]] Pose poseOf(Choice choice) const {
        return m_sightings.station(choice.station).poseAt(choice.heading);
    }
    [[nodiscard]] Layout layoutOf(std::span<const Choice> choices) const;
    /// The chosen ones, those outside a window, and the pinned ones.
    [[nodiscard]] Layout allSensors() const;
    /// In steps. A free type costs a little, so that fewer are better.
    [[nodiscard]] double priceOf(int type) const { return std::max(m_task.prices().of(type), leastPrice); }
    [[nodiscard]] double cost() const { return m_cost; }
    static constexpr double leastPrice = 1.0 / (1U << 20U);

    [[nodiscard]] const std::vector<int>& shortWitnesses() const { return m_short; }
    /// Negative where there is more than enough.
    [[nodiscard]] int lackOf(int witness) const { return m_lack[witness]; }
    [[nodiscard]] int shareOf(int witness, int type) const { return (*m_shares[witness])[type]; }
    /// Those of the chosen sensors that see a witness.
    [[nodiscard]] std::vector<Choice> watchersOf(int witness) const;

private:
    /// A sensor that is not the search's to move.
    struct Fixed {
        Station station;
        int heading;
    };
    /// What some witnesses would lack without some sensors, by witness.
    using Lacks = std::map<int, int>;

    Cover(const Cover& room, std::span<const Choice> freed, const Lacks& lacks);
    [[nodiscard]] Lacks lacksWithout(std::span<const Choice> freed) const;
    void ask(int witness, int amount);
    [[nodiscard]] const std::vector<int>& sharesFor(double required);
    void supply(int witness, int amount);
    void supplyFrom(Choice choice, int sign);

    const Task& m_task;
    const FusionRule& m_rule;
    Sightings m_sightings;
    std::vector<Fixed> m_fixed;
    std::map<double, std::vector<int>> m_sharesByRequirement;
    std::vector<const std::vector<int>*> m_shares; ///< By witness, and then by type.
    std::vector<int> m_lack;
    std::vector<int> m_short, m_placeInShort;
    std::vector<Choice> m_choices;
    std::vector<int> m_counts; ///< By type.
    PointIndex m_placed;
    double m_cost = 0;
};

} // namespace picket::wsn::cover
