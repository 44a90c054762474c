#pragma once

#include <QWidget>

class QLabel;

namespace picket::gui {

/// One large figure on a card, with its name above and a note below.
class FigureTile : public QWidget {
public:
    /// The figure's label is called `name`, and the note's `name` + "Note".
    FigureTile(const QString& name, const QString& title);

    void present(const QString& figure, const QString& note);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* m_figure;
    QLabel* m_note;
};

} // namespace picket::gui
