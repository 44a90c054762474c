#pragma once

#include "wsn/detail/problem/criteria.h"

/// A search takes the false-alarm level as fixed, although a limit for the day makes it depend on the layout.
/// These functions keep the two in step.
namespace picket::wsn {

/// What a search first aims at. Where the level depends on the layout, it is one that every layout may use.
[[nodiscard]] Aim firstAim(const Task& task);
/// An aim that no feasible layout misses, for ruling things out.
[[nodiscard]] Aim lenientAim(const Task& task);
/// The aim after a layout that seemed to meet `aim` has failed the exact check.
[[nodiscard]] Aim stricterAim(const Task& task, Aim aim, const Layout& layout, const Assessment& assessment);
/// The aim after a layout has passed it, and so shown about how many tests there will be.
[[nodiscard]] Aim informedAim(const Task& task, Aim aim, const Assessment& assessment);

} // namespace picket::wsn
