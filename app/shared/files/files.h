#pragma once

#include "wsn/formats.h"

#include <QStringList>

#include <string_view>

/// Reading and writing files. Everything here throws core::InputError, which names the file.
namespace picket::app {

[[noreturn]] void refuseFile(const QString& path, const QString& problem, const std::string& remedy);

/// UTF-8 from UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark.
/// A code page cannot be told from the bytes, so taking the last adds to `notes`, if they are given.
[[nodiscard]] std::string decodeText(const QByteArray& bytes, const std::string& file,
                                     std::vector<std::string>* notes = nullptr);
[[nodiscard]] std::string readText(const QString& path, std::vector<std::string>* notes = nullptr);

/// The old file stays whole until the new one is complete and on disk. "-" is standard output, and an open
/// stream is written to where it stands.
void writeFile(const QString& path, std::string_view bytes);
/// Adds a byte-order mark if the text is not plain ASCII, which spreadsheets need to read it as UTF-8.
void writeCsv(const QString& path, const std::string& text);

/// Refuses, before any long work, outputs that could not be written or that would replace an input or
/// each other. Empty paths are passed over.
void requireWritable(const QStringList& outputs, const QStringList& inputs);
/// The files of the underlay and the logo, which are inputs wherever the scenario is one.
[[nodiscard]] QStringList picturesOf(const wsn::Scenario& scenario);
[[nodiscard]] bool sameFile(const QString& a, const QString& b);

/// Runs `work`, and puts `path` on any error from it that names no file.
void blaming(const QString& path, const std::function<void()>& work);

/// In memory the paths of underlay and logo are absolute, and in a file they are relative, so that folders
/// can move.
[[nodiscard]] wsn::Scenario loadScenario(const QString& path);
void saveScenario(const QString& path, wsn::Scenario scenario);
[[nodiscard]] wsn::PositionList loadPositions(const QString& path, const wsn::Scenario* scenario);

} // namespace picket::app
