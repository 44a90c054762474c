#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "wsn/detail/fusion/vote_ballot.cpp"
#include <hwy/foreach_target.h>

#include "wsn/detail/fusion/recurrence-inl.h"
#include "wsn/detail/fusion/vote_kernels.h"

HWY_BEFORE_NAMESPACE();
namespace picket::wsn::simd::HWY_NAMESPACE {

using Words = hn::CappedTag<std::int16_t, 32>;
using Word = hn::Vec<Words>;
constexpr std::size_t words = hn::MaxLanes(Words());

/// Rounds the cuts to noise steps. Each is stored twice over, since 32 bits broadcast straight from memory.
const std::int32_t* roundedCuts(const Ballot& ballot) {
    const hn::RebindToSigned<Tag<float>> whole;
    auto* rounded = scratch<std::int32_t, 0>(ballot.cuts.size() * tileCells / width<float>);
    for (std::size_t i = 0; i < ballot.cuts.size(); ++i) {
        for (int lane = 0; lane < tileCells; lane += width<float>) {
            const Vec<float> steps =
                hn::MulAdd(load(ballot.cuts[i], lane), all<float>(noiseSteps), all<float>(ballot.dither - 1));
            const auto cut =
                hn::ConvertTo(whole, hn::Floor(hn::Clamp(steps, all<float>(-32767), all<float>(32767))));
            hn::Store(hn::Or(hn::ShiftLeft<16>(cut), hn::And(cut, hn::Set(whole, 0xFFFF))), whole,
                      rounded + i * tileCells + lane);
        }
    }
    return rounded;
}

HWY_INLINE Word spread(std::int32_t pair) {
    return hn::BitCast(Words(), hn::Set(hn::Repartition<std::int32_t, Words>(), pair));
}

// Trials lie along the lanes. Four cells by two vectors of trials stay in registers over all the voters.
void countBlock(const Ballot& ballot, Lanes<std::int32_t>& alarms, TrialMask& fired) {
    const Words d;
    const Word one = hn::Set(d, 1);
    const std::int32_t* cuts = roundedCuts(ballot);
    for (std::size_t trial = 0; trial < blockTrials; trial += 2 * words) {
        std::array<Word, 2> any{hn::Zero(d), hn::Zero(d)};
        for (std::size_t cell = 0; cell < tileCells; cell += 4) {
            std::array<Word, 8> votes;
            votes.fill(hn::Zero(d));
            const std::int32_t* cut = cuts + cell;
            for (const NoiseBlock* noise : ballot.noise) {
                const Word first = hn::Load(d, noise->data() + trial);
                const Word second = hn::Load(d, noise->data() + trial + words);
#pragma GCC unroll 4
                for (std::size_t c = 0; c < 4; ++c) {
                    const Word limit = spread(cut[c]);
#if HWY_TARGET <= HWY_AVX3
                    votes[c].raw =
                        _mm512_mask_add_epi16(votes[c].raw, (first > limit).raw, votes[c].raw, one.raw);
                    votes[c + 4].raw = _mm512_mask_add_epi16(votes[c + 4].raw, (second > limit).raw,
                                                             votes[c + 4].raw, one.raw);
#else
                    votes[c] = votes[c] - hn::VecFromMask(d, first > limit);
                    votes[c + 4] = votes[c + 4] - hn::VecFromMask(d, second > limit);
#endif
                }
                cut += tileCells;
            }
#pragma GCC unroll 8
            for (std::size_t v = 0; v < votes.size(); ++v) {
                const auto alarm = votes[v] + one > hn::Set(d, (*ballot.needed)[cell + v % 4]);
                alarms[cell + v % 4] += static_cast<std::int32_t>(hn::CountTrue(d, alarm));
                any[v / 4] = hn::Or(any[v / 4], hn::VecFromMask(d, alarm));
            }
        }
        for (std::size_t half = 0; half < 2; ++half) {
            std::array<std::uint8_t, 8> bits{};
            hn::StoreMaskBits(d, hn::MaskFromVec(any[half]), bits.data());
            for (std::size_t byte = 0; byte < words / 8; ++byte)
                fired[(trial + half * words) / 8 + byte] |= bits[byte];
        }
    }
}

} // namespace picket::wsn::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace picket::wsn::simd {

HWY_EXPORT(countBlock);

void countAlarms(const Ballot& ballot, Lanes<std::int32_t>& alarms, TrialMask& fired) {
    HWY_DYNAMIC_DISPATCH(countBlock)(ballot, alarms, fired);
}

} // namespace picket::wsn::simd
#endif
