"""The sentences for members that the audit has doubts about."""

from design.requirements import audit as needs
from ifc_bridge.write.wording.templates import Sentences, Words
from loadpath.model.findings import listed


def _missed(need: needs.MissedLoad, words: Words) -> str:
    included = ", which its checks include" * need.included
    return f"{words(need.need)} (it may miss about {words.units.force(need.share)} of load{included})"


SENTENCES: Sentences = {
    needs.SupportFor: "a support for {element}",
    needs.SoundSupport: "a sound support in place of {absurd}",
    needs.BearingConfirmed: "a look at whether {above} bears on {under}",
    needs.FixityConfirmed: "a look at how {beam} is held",
    needs.WeightAtMost: "a weight of at most {weight:force} for {unit}, which is not weighed",
    needs.MissedLoad: _missed,
    needs.NoHole: "no hole where the model shows none, since {fault}",
    needs.NoLoadFrom: lambda need, _: f"no load from {listed(list(need.floors), 3)}, which cannot be read",
    needs.Unproven.VIBRATION: (
        "vibration within the stated limit, which is checked only for concrete on steel beams"
    ),
}
