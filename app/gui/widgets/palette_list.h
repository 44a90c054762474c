#pragma once

#include <QWidget>

class QHBoxLayout;
class QListWidget;
class QPushButton;

namespace picket::gui {

/// A list of things to draw with, over buttons to add, edit and remove one.
class PaletteList : public QWidget {
    Q_OBJECT

Q_SIGNALS:
    /// Also when the current entry is clicked again. Blocking the list's signals holds it back.
    void picked();
    void addAsked();
    void editAsked();
    void removeAsked();

protected:
    /// The buttons' object names end in `entry`, such as "addKind".
    PaletteList(const QString& name, const QString& entry, const QString& accessibleName);

    [[nodiscard]] QListWidget& list() const { return *m_list; }
    [[nodiscard]] QPushButton& removeButton() const { return *m_remove; }
    /// After the three that every list has.
    void addButton(QPushButton* extra);

private:
    QListWidget* m_list;
    QPushButton* m_remove;
    QHBoxLayout* m_buttons;
};

} // namespace picket::gui
