#include "app/gui/document/notices.h"

#include "app/gui/document/job.h"

namespace picket::gui {

bool Notices::passed(const QString& error) {
    if (error.isEmpty())
        Q_EMIT succeeded();
    else
        Q_EMIT posted({Notice::Level::Error, error});
    return error.isEmpty();
}

bool Notices::guard(const std::function<void()>& work) {
    return passed(errorOf(work));
}

} // namespace picket::gui
