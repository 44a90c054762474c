#include "app/gui/widgets/common.h"

#include "wsn/model/written.h"

#include <QAction>
#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QScreen>
#include <QScrollArea>
#include <QSvgRenderer>

#include <cmath>

namespace picket::gui {
namespace {

class TintedIcon final : public QIconEngine {
public:
    explicit TintedIcon(QByteArray svg) : m_svg(std::move(svg)) {}

    [[nodiscard]] QIconEngine* clone() const override { return new TintedIcon(m_svg); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State) override {
        const QColor ink = QApplication::palette().color(
            mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active, QPalette::WindowText);
        QSvgRenderer(QByteArray(m_svg).replace("currentColor", ink.name().toLatin1())).render(painter, rect);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

private:
    QByteArray m_svg;
};

} // namespace

QIcon iconNamed(const QString& name) {
    QFile file(":/icons/" + name + ".svg");
    return file.open(QIODevice::ReadOnly) ? QIcon(new TintedIcon(file.readAll())) : QIcon();
}

QLabel* plainLabel(const QString& name, const QString& text) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setMinimumWidth(40); // Or one long word, such as a path, would widen the window.
    label->setText(text);
    return label;
}

QString plainTip(const QString& text) {
    return "<p>" + text.toHtmlEscaped().replace('\n', "<br>") + "</p>";
}

QWidget* scrolling(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    return area;
}

QPushButton* button(const QString& name, const QString& text, QObject* context,
                    const std::function<void()>& onClick) {
    auto* made = new QPushButton(text);
    made->setObjectName(name);
    made->setAutoDefault(false);
    QObject::connect(made, &QPushButton::clicked, context, onClick);
    return made;
}

QFont emphasised(QFont font, double scale) {
    font.setBold(true);
    font.setPointSizeF(QFontInfo(font).pointSizeF() * scale);
    return font;
}

void fitToScreen(QWidget& window, QSize wanted) {
    constexpr QMargins frame(10, 40, 10, 10); // Room for the window's border and title bar.
    const QRect room = window.screen()->availableGeometry() - frame;
    window.resize(wanted.boundedTo(room.size()));
    if (const int below = window.geometry().bottom() - room.bottom(); window.isVisible() && below > 0)
        window.move(window.pos() - QPoint(0, below));
}

QColor colourOf(Tone tone) {
    const bool dark = QApplication::palette().color(QPalette::Window).lightness() < 128;
    switch (tone) {
    case Tone::Good:
        return QColor(dark ? 0x6FD08C : 0x146C2E);
    case Tone::Warning:
        return QColor(dark ? 0xF2C14E : 0x8A5A00);
    case Tone::Bad:
        return QColor(dark ? 0xFF8A80 : 0xB3261E);
    default:
        return QApplication::palette().color(QPalette::WindowText);
    }
}

void setTone(QLabel& label, Tone tone) {
    QPalette palette;
    if (tone != Tone::Plain)
        palette.setColor(QPalette::WindowText, colourOf(tone));
    label.setPalette(palette);
}

QAction* makeAction(QObject* parent, const ActionSpec& spec, const std::function<void()>& onTrigger) {
    auto* action = new QAction(iconNamed(spec.name), spec.text, parent);
    action->setObjectName(spec.name);
    action->setShortcut(spec.shortcut);
    const QString key =
        spec.shortcut.isEmpty() ? "" : " (" + spec.shortcut.toString(QKeySequence::NativeText) + ")";
    action->setToolTip(plainTip(action->toolTip() + key + (spec.help.isEmpty() ? "" : "\n" + spec.help)));
    QObject::connect(action, &QAction::triggered, parent, onTrigger);
    return action;
}

std::optional<double> parseTyped(const QString& text) {
    const std::optional<wsn::WrittenNumber> number = wsn::parseWritten(text.trimmed().toStdString());
    if (!number || !number->unit.empty() || (number->ambiguous && number->decimalMark == ','))
        return std::nullopt;
    return number->value;
}

QString formatShown(double value) {
    return QString::number(value, 'g', 10);
}

QString formatRounded(double value) {
    constexpr int mostTyped = 6; // Digits.
    QString full = formatShown(value);
    if (full == QString::number(value, 'g', mostTyped) || (value > 0.999 && value < 0.9999999999))
        return full;
    return std::abs(value) >= 1000 ? formatShown(std::round(value)) : QString::number(value, 'g', 4);
}

} // namespace picket::gui
