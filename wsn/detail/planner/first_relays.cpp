#include "wsn/detail/planner/first_relays.h"

#include "wsn/detail/network/bridging.h"
#include "wsn/detail/network/relay_chain.h"

namespace picket::wsn {
namespace {

/// A layout that grows by relays of the cheapest type that is in stock and has a place.
class RelayedLayout {
public:
    RelayedLayout(const Task& task, Layout layout)
        : m_task(task), m_layout(std::move(layout)), m_types(task.prices().usableTypes()),
          m_stock(task.prices().stock()), m_placed(task.places().indexOfPins()) {
        std::ranges::stable_sort(m_types, {}, [&task](int type) { return task.prices().of(type); });
        for (const Pose& pose : m_layout)
            note(pose);
    }

    [[nodiscard]] const Layout& layout() const { return m_layout; }

    std::optional<Layout> bridge(Point from, Point to) {
        const std::ptrdiff_t before = std::ssize(m_layout);
        const RelayPlacer placer = [this](Point wanted, double limit) { return placeNear(wanted, limit); };
        while (!m_task.stopped()) {
            const std::optional<Layout> chain = relayChain(m_task.site(), from, to, placer);
            if (!chain || std::ssize(m_layout) + std::ssize(*chain) > m_task.capacity())
                return std::nullopt;
            // Where a type runs out on the way, the rest of the chain is sought anew.
            auto relay = chain->begin();
            for (; relay != chain->end() && m_stock[relay->type] > 0; ++relay) {
                m_layout.push_back(*relay);
                note(*relay);
                from = relay->position;
            }
            if (relay == chain->end())
                return Layout(m_layout.begin() + before, m_layout.end());
        }
        return std::nullopt;
    }

private:
    void note(const Pose& pose) {
        m_placed.insert(0, pose.position);
        --m_stock[pose.type];
    }

    [[nodiscard]] std::optional<Pose> placeNear(Point wanted, double limit) const {
        const Places& places = m_task.places();
        for (const int type : m_types) {
            if (m_stock[type] <= 0)
                continue;
            if (const Pose pose{places.rounded(wanted), type}; places.allows(pose, m_placed))
                return pose;
            if (const std::optional<Pose> pose = places.nearestAllowed(type, wanted, m_placed, limit))
                return pose;
        }
        return std::nullopt;
    }

    const Task& m_task;
    Layout m_layout;
    std::vector<int> m_types, m_stock;
    PointIndex m_placed;
};

} // namespace

Layout withRelays(const Criteria& criteria, Layout layout) {
    const Task& task = criteria.task();
    RelayedLayout relayed(task, std::move(layout));
    const BridgeBuilder build = [&relayed](Point from, Point to) { return relayed.bridge(from, to); };
    const auto radios = [&] { return positionsOf(task.withPins(relayed.layout())); };
    joinIslands(task.site(), radios(), build, task.overdue().token());
    if (criteria.aim().afterLoss)
        addSpareRoutes(task.site(), radios(), build, task.overdue().token());
    return relayed.layout();
}

} // namespace picket::wsn
