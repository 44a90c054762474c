#pragma once

#include "wsn/detail/bound/patches.h"
#include "wsn/detail/bound/witness_rows.h"

namespace picket::wsn::bound {

/// Those of some rows that a rated sensor of the patch may serve, however badly it is installed within the
/// tolerances. A heading counts as the whole degree below it. It is empty if no mark can be there.
[[nodiscard]] Outlook outlookOf(const Task& task, const PosePatch& patch, const WitnessRows& rows,
                                const Outlook& among);

} // namespace picket::wsn::bound
