#pragma once

#include <nlopt.h>

#include <exception>
#include <memory>
#include <new>

namespace picket::core {

/// Owns an NLopt optimiser, and carries exceptions from our callbacks past its C frames.
class NloptHandle {
public:
    NloptHandle(nlopt_algorithm algorithm, std::size_t size)
        : m_optimiser(nlopt_create(algorithm, static_cast<unsigned>(size)), nlopt_destroy) {
        if (!m_optimiser)
            throw std::bad_alloc();
    }

    [[nodiscard]] nlopt_opt get() const { return m_optimiser.get(); }

    /// Wraps the body of a callback, which returns false to end the run.
    template <class Body>
    void guard(const Body& body) noexcept {
        try {
            if (m_error || !body())
                nlopt_force_stop(get());
        } catch (...) {
            m_error = std::current_exception();
            nlopt_force_stop(get());
        }
    }

    /// NLopt's status is of no use to callers, who keep the best point that their callbacks saw.
    void optimise(double* x) const {
        double value = 0;
        nlopt_optimize(get(), x, &value);
        if (m_error)
            std::rethrow_exception(m_error);
    }

private:
    std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> m_optimiser;
    std::exception_ptr m_error;
};

} // namespace picket::core
