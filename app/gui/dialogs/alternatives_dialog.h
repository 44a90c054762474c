#pragma once

#include "app/gui/document/workspace.h"

#include <QDialog>

#include <array>

class QComboBox;
class QLabel;

namespace picket::gui {

class LayoutPane;

/// Any two of the design's layouts side by side, and the place to keep, rename and delete them.
class AlternativesDialog : public QDialog {
public:
    AlternativesDialog(QWidget* parent, Workspace& workspace);

    void present();
    /// Each is an index of an alternative, or `Planning::currentLayout`.
    void compare(int left, int right);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    struct Side {
        QComboBox* choice = nullptr;
        LayoutPane* pane = nullptr;
        QWidget* keep = nullptr;           ///< For the current layout.
        QList<QWidget*> forAlternatives{}; ///< For any other.

        [[nodiscard]] int shown() const;
    };

    [[nodiscard]] QWidget* buildSide(Side& side, const QString& name);
    [[nodiscard]] QLayout* buildFooter();
    void followDesign();
    void listLayouts(const QStringList& names);
    void showSide(const Side& side);
    void makeCurrent(const Side& side);
    void remove(const Side& side);
    void edit(const QString& text, const Document::Change& change);

    Workspace& m_workspace;
    std::array<Side, 2> m_sides;
    QStringList m_names; ///< Of the alternatives that are listed.
    QLabel* m_status;
};

} // namespace picket::gui
