#include "app/gui/main_window.h"

#include <QApplication>
#include <QPalette>

#include <csignal>
#include <cstdio>

namespace {

/// Some dark themes leave the hints in empty fields black.
void keepPlaceholdersLegible() {
    QPalette hints;
    hints.setColor(QPalette::PlaceholderText, QColor(0x88, 0x88, 0x88));
    QApplication::setPalette(hints);
}

} // namespace

int main(int argc, char** argv) {
    using namespace picket;
    const std::string_view first = argc > 1 ? argv[1] : "";
    if (first == "--version" || first == "--help" || first == "-h") { // These need no display.
        std::printf("picket-gui %s\n%s", wsn::version(),
                    first == "--version" ? ""
                                         : "Usage: picket-gui [FILE]\nFILE is a scenario, a map to import, a "
                                           "list of positions or an AMPL model.\n");
        return 0;
    }
#ifdef Q_OS_LINUX // Qt would abort, with advice to reinstall.
    if (first != "-platform" && qEnvironmentVariableIsEmpty("DISPLAY") &&
        qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") && qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
        std::fputs("picket-gui: there is no display. Start it from a desktop, or use the command picket.\n",
                   stderr);
        return 2;
    }
#endif
    std::signal(SIGXFSZ, SIG_IGN); // A file-size limit then gives an error to show, like a full disk.
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Picket");
    QApplication::setApplicationName("Picket");
    QApplication::setDesktopFileName("picket");
    keepPlaceholdersLegible();
    if (QApplication::arguments().size() > 2) {
        std::fputs("picket-gui: there is more than one file. Give one.\n", stderr);
        return 2;
    }
    gui::Workspace workspace;
    gui::MainWindow window(workspace);
    window.show();
    QTimer::singleShot(0, &window, [&window] { window.begin(QApplication::arguments().value(1)); });
    return QApplication::exec();
}
