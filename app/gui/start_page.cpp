#include "app/gui/start_page.h"

#include "app/gui/actions/file_actions.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/site_picture.h"

#include <QDir>
#include <QEvent>
#include <QGridLayout>
#include <QLabel>
#include <QListWidget>
#include <QMainWindow>
#include <QMenuBar>
#include <QPainter>
#include <QPushButton>

namespace picket::gui {
namespace {

QLabel* startHeading(const QString& text, double scale) {
    QLabel* label = plainLabel({}, text);
    label->setFont(emphasised(label->font(), scale));
    return label;
}

/// A button that shows an example's plan above its title and description.
class ExampleCard final : public QPushButton {
public:
    explicit ExampleCard(const Example& example)
        : m_site(plannedExample(example)), m_map(app::heatMapOf(m_site, app::Layer::Site)),
          m_title(startHeading(example.title, 1)) {
        setObjectName("start-" + example.file);
        setAccessibleName(example.title);
        setAccessibleDescription(example.description);
        setAutoDefault(true); // Enter presses it.
        setCursor(Qt::PointingHandCursor);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        setMinimumSize(170, 170);
        QLabel* description = plainLabel({}, example.description);
        description->setAlignment(Qt::AlignTop);
        description->setMinimumHeight(2 * fontMetrics().lineSpacing());
        auto* layout = new QVBoxLayout(this);
        layout->setSpacing(2);
        layout->addStretch(1);
        for (QLabel* label : {m_title, description}) {
            label->setAttribute(Qt::WA_TransparentForMouseEvents);
            label->setTextInteractionFlags(Qt::NoTextInteraction);
            layout->addWidget(label);
        }
    }

protected:
    void paintEvent(QPaintEvent* event) override {
        QPushButton::paintEvent(event);
        QPainter painter(this);
        paintSitePicture(painter, QRectF(4, 4, width() - 8, m_title->y() - 6), m_site, m_map);
    }

private:
    wsn::Scenario m_site;
    app::HeatMap m_map;
    QLabel* m_title;
};

QListWidget* recentList(FileActions& files) {
    auto* list = new QListWidget;
    list->setObjectName("startRecent");
    list->setAccessibleName("Recent files");
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setTextElideMode(Qt::ElideMiddle);
    list->setSpacing(2);
    const QStringList paths = FileActions::recentFiles();
    for (const QString& path : paths)
        (new QListWidgetItem(QFileInfo(path).fileName(), list))
            ->setToolTip(plainTip(QDir::toNativeSeparators(path)));
    if (paths.isEmpty()) {
        list->addItem("None yet");
        list->setEnabled(false);
    }
    for (const auto chosen : {&QListWidget::itemClicked, &QListWidget::itemActivated})
        QObject::connect(list, chosen, &files, [&files, list, paths](const QListWidgetItem* item) {
            if (list->isVisible()) // Some styles send both signals for one click.
                files.openScenario(paths[list->row(item)]);
        });
    return list;
}

} // namespace

StartPage::StartPage(QMainWindow& window, Workspace& workspace, FileActions& files)
    : QWidget(&window), m_window(window), m_files(files), m_hadFocus(window.focusWidget()) {
    setObjectName("startPage");
    setAutoFillBackground(true);
    setAttribute(Qt::WA_NoMousePropagation); // Or a drag would move the panels' dividers underneath.
    setCursor(Qt::ArrowCursor);
    QLabel* problem = plainLabel("startProblem");
    setTone(*problem, Tone::Bad);
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(28, 20, 28, 8);
    layout->setHorizontalSpacing(28);
    layout->addWidget(buildFileColumn(), 0, 0);
    layout->addWidget(scrolling(buildExamples()), 0, 1);
    layout->addWidget(problem, 1, 0, 1, 2);
    layout->setColumnStretch(1, 1);

    connect(&workspace.notices, &Notices::posted, problem,
            [problem](const Notice& notice) { problem->setText(notice.text); });
    connect(&workspace.document, &Document::changed, this, &StartPage::leave);
    connect(&workspace.planning, &Planning::started, this, &StartPage::leave);
    for (QWidget* part : window.findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
        if (part != this && part != window.menuBar() && !part->isWindow() && part->isEnabled()) {
            part->setEnabled(false);
            m_covered << part;
        }
    }
    window.installEventFilter(this);
    cover();
    show();
    findChild<QPushButton*>()->setFocus();
}

QWidget* StartPage::buildFileColumn() {
    auto* column = new QWidget;
    column->setFixedWidth(38 * fontMetrics().averageCharWidth());
    auto* layout = new QVBoxLayout(column);
    layout->setContentsMargins({});
    layout->addWidget(startHeading("Picket", 2.2));
    layout->addWidget(plainLabel({}, "Finds few sensors, and their places, that cover a site."));
    layout->addSpacing(12);
    for (const auto& [name, text] : {std::pair("new", "Draw a New Site…"),
                                     {"importSite", "Import a Drawing or Map…"},
                                     {"open", "Open a Design…"}}) {
        auto* action = m_files.findChild<QAction*>(name);
        QPushButton* choice = button(QString("start-") + name, text, action, [action] { action->trigger(); });
        choice->setAutoDefault(true); // Enter presses it.
        choice->setMinimumHeight(5 * fontMetrics().height() / 2);
        layout->addWidget(choice);
    }
    layout->addSpacing(12);
    layout->addWidget(startHeading("Recent files", 1.2));
    layout->addWidget(recentList(m_files), 1);
    return column;
}

QWidget* StartPage::buildExamples() {
    constexpr int cardWidth = 190;   // Pixels, with the gap to the next.
    constexpr int besideCards = 340; // Pixels for the files and the margins.
    const int columns = std::clamp((m_window.width() - besideCards) / cardWidth, 1, 4);
    auto* cards = new QWidget;
    auto* layout = new QGridLayout(cards);
    layout->setContentsMargins({});
    layout->setSpacing(12);
    layout->addWidget(startHeading("Examples, already planned", 1.2), 0, 0, 1, columns);
    for (int index = 0; const Example& example : shippedExamples()) {
        auto* card = new ExampleCard(example);
        connect(card, &QPushButton::clicked, this, [this, example] { m_files.openExample(example); });
        layout->addWidget(card, 1 + index / columns, index % columns);
        layout->setRowStretch(1 + index / columns, 1);
        ++index;
    }
    return cards;
}

bool StartPage::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest)
        cover();
    return false;
}

void StartPage::cover() {
    const QMenuBar* menus = m_window.menuBar();
    setGeometry(m_window.rect().adjusted(0, menus->isVisible() ? menus->height() : 0, 0, 0));
    raise();
}

void StartPage::leave() {
    if (isHidden())
        return;
    m_window.removeEventFilter(this);
    for (const QPointer<QWidget>& part : std::as_const(m_covered))
        if (!part.isNull())
            part->setEnabled(true);
    if (!m_hadFocus.isNull())
        m_hadFocus->setFocus();
    hide();
    deleteLater(); // One of its buttons may have led here.
}

} // namespace picket::gui
