#pragma once

#include <QStringList>

#include <functional>
#include <stop_token>

class QWidget;

/// Questions and waits that hold the user up, but never the window's painting.
namespace picket::gui {

/// Runs `work` in the background, behind a progress dialog with Stop if it is slow. Returns the message of
/// its exception, or an empty one.
[[nodiscard]] QString waitFor(QWidget* parent, const QString& label,
                              const std::function<void(const std::stop_token&)>& work);

/// The index of the chosen answer. The first is the default, and Escape gives the last.
[[nodiscard]] int ask(QWidget* parent, const QString& question, const QString& detail,
                      const QStringList& answers);

/// These are empty if the user cancels, and start in the folder last used.
[[nodiscard]] QString askFileToOpen(QWidget* parent, const QString& title, const QString& filter);
/// `suggestion` gives the default ending. `filter` holds the filters, and is left with the chosen one.
[[nodiscard]] QString askFileToSave(QWidget* parent, const QString& title, const QString& suggestion,
                                    QString& filter);

/// The filters of a CSV export, and whether one of them asks for semicolons.
inline constexpr const char* csvFilters = "CSV (*.csv);;CSV with semicolons and decimal commas (*.csv)";
[[nodiscard]] inline bool wantsSemicolons(const QString& filter) {
    return filter.contains("semicolons");
}

} // namespace picket::gui
