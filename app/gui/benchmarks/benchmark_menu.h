#pragma once

#include "app/gui/document/notices.h"

#include <QMenu>

namespace picket::gui {

class BenchmarkWindow;

class BenchmarkMenu : public QMenu {
public:
    BenchmarkMenu(QWidget* window, Notices& notices);

    void openModel(const QString& path);

private:
    [[nodiscard]] BenchmarkWindow& benchmarks();

    Notices& m_notices;
    BenchmarkWindow* m_benchmarks = nullptr;
};

} // namespace picket::gui
