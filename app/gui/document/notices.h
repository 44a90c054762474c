#pragma once

#include <QObject>

#include <functional>
#include <vector>

namespace picket::gui {

/// A message in plain text, perhaps with buttons.
struct Notice {
    enum class Level { Info, Warning, Error };
    struct Choice {
        QString label;
        std::function<void()> action;
    };
    Level level = Level::Info;
    QString text{};
    std::vector<Choice> choices{};
    bool endsWithEdit = false; ///< Otherwise a notice with choices waits for an answer.
};

/// Carries messages from anywhere in the editor to the banner above the map.
class Notices : public QObject {
    Q_OBJECT
public:
    void inform(const QString& text) { Q_EMIT posted({Notice::Level::Info, text}); }
    void warn(const QString& text, std::vector<Notice::Choice> choices = {}) {
        Q_EMIT posted({Notice::Level::Warning, text, std::move(choices)});
    }
    /// Posts `error` unless it is empty, and returns whether it was.
    bool passed(const QString& error);
    /// Runs `work`, and posts its exception if it throws one.
    bool guard(const std::function<void()>& work);

Q_SIGNALS:
    void posted(const picket::gui::Notice& notice);
    /// Work that could have failed did not, so an earlier error is out of date.
    void succeeded();
};

} // namespace picket::gui
