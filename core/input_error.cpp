#include "core/input_error.h"

#include <utility>

namespace picket::core {

std::string Fault::message() const {
    std::string text = file;
    if (line > 0)
        text += (file.empty() ? "line " : ":") + std::to_string(line);
    if (line > 0 && column > 0)
        text += ":" + std::to_string(column);
    if (!text.empty())
        text += ": ";
    if (!field.empty())
        text += field + ": ";
    text += problem + ".";
    if (!remedy.empty())
        text += " " + remedy + (remedy.back() == '?' ? "" : ".");
    return text;
}

InputError::InputError(Fault fault) : std::runtime_error(fault.message()), m_fault(std::move(fault)) {}

} // namespace picket::core
