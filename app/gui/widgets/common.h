#pragma once

#include <QFont>
#include <QIcon>
#include <QKeySequence>

#include <functional>
#include <optional>

class QAction;
class QLabel;
class QPushButton;
class QWidget;

/// Small builders that keep the editor's widgets alike.
namespace picket::gui {

/// From resources/icons, drawn at any size in the palette's text colour.
[[nodiscard]] QIcon iconNamed(const QString& name);

/// It wraps, and never reads its text as markup.
[[nodiscard]] QLabel* plainLabel(const QString& name, const QString& text = {});
/// A tooltip that shows `text` literally, and wraps.
[[nodiscard]] QString plainTip(const QString& text);
/// A scrolling frame round `content`, which keeps to the frame's width.
[[nodiscard]] QWidget* scrolling(QWidget* content);
[[nodiscard]] QPushButton* button(const QString& name, const QString& text, QObject* context,
                                  const std::function<void()>& onClick);

/// In bold, and `scale` times as large.
[[nodiscard]] QFont emphasised(QFont font, double scale = 1);
/// Gives a window the size `wanted`, or as much of it as its screen has, and keeps it on that screen.
void fitToScreen(QWidget& window, QSize wanted);

enum class Tone { Plain, Good, Warning, Bad };
/// Readable as text on the window's background, light or dark.
[[nodiscard]] QColor colourOf(Tone tone);
void setTone(QLabel& label, Tone tone);

struct ActionSpec {
    QString name; ///< Of the object, and of its icon if there is one.
    QString text;
    QKeySequence shortcut{};
    QString help{};
};
QAction* makeAction(QObject* parent, const ActionSpec& spec, const std::function<void()>& onTrigger);

/// A number as typed, with a decimal point or comma.
[[nodiscard]] std::optional<double> parseTyped(const QString& text);
[[nodiscard]] QString formatShown(double value);
/// To four digits or to a whole number, unless it is as short as people type. 0.9999999 is never made 1.
[[nodiscard]] QString formatRounded(double value);

} // namespace picket::gui
