"""One planner's talk about one plan. It changes nothing itself: it hands confirmed orders to its host."""

from dataclasses import dataclass, field, replace
from datetime import date

from assistant import changes, clock
from assistant.actions import Action, outcome
from assistant.chat import doubts, follow_ups, suggestions
from assistant.chat.clauses import clauses_of
from assistant.chat.intents import CHANGES, COMMANDS
from assistant.chat.language_model import LanguageModel, ModelError
from assistant.chat.orders import ordered
from assistant.chat.questions import answer
from assistant.chat.reading import LONGEST, Reading, read, read_all, understand
from assistant.chat.replies import Order, Reply, Turn
from assistant.chat.retelling import retold
from assistant.chat.tagging import tagged
from assistant.chat.words import UNCLEAR, Clause, Doubt
from planning import wording
from planning.faults import InputError
from planning.language import _
from planning.problem import Plan, Problem
from solvers import Options

State = tuple[Problem, Plan | None]


@dataclass(frozen=True)
class Proposal:
    """Changes that wait for a yes, and the commands that follow them."""

    readings: tuple[Reading, ...]
    before: State
    after: State
    replaces: State | None = None  # the state after a confirmed change that this one corrects
    needs_repair: bool = False

    @property
    def actions(self) -> tuple[Action, ...]:
        return tuple(action for reading in self.readings for action in reading.actions)


@dataclass
class Conversation:
    """Plain data, so that it can be kept between the runs of a page."""

    model: LanguageModel | None = field(default_factory=LanguageModel.from_environment)
    options: Options = field(default_factory=lambda: Options(time_limit=5))  # for what-ifs
    today: date | None = None
    turns: list[Turn] = field(default_factory=list)
    waiting: Proposal | None = None
    confirmed: Proposal | None = None
    asked: list[Reading] = field(default_factory=list)  # a sentence held back by a question
    last: Reading | None = None
    offer: str = ""  # the sentence that a bare yes stands for
    offered: dict[str, tuple[Action, ...]] = field(
        default_factory=dict
    )  # an answer's options, by their choice

    def say(self, text: str, problem: Problem, plan: Plan | None = None) -> Reply:
        with wording.within(problem):
            reply = self._reply(text.strip(), (problem, plan))
        self.turns.append(Turn(text, reply))
        return reply

    def note(self, text: str) -> None:
        self.turns.append(Turn("", Reply(text)))

    def forget(self) -> None:
        """Drop all that belongs to the plan spoken of so far. The turns stay."""
        self.waiting = self.confirmed = self.last = None
        self.asked, self.offer, self.offered = [], "", {}

    def suggestions(self, problem: Problem, plan: Plan | None = None) -> list[str]:
        return suggestions.from_findings(problem, plan)

    def _reply(self, text: str, state: State) -> Reply:
        if len(text) > LONGEST:
            return Reply(str(understand(text, *state)[0].doubt))
        words = tagged(text, state[0], self.today or clock.today(state[0]))
        whole, clauses = Clause(tuple(words)), clauses_of(words)
        asked, offer, offered = self.asked, self.offer, self.offered
        self.asked, self.offer, self.offered = [], "", {}
        if text in offered:
            return self._respond([Reading("pin", Clause(()), offered[text])], state)
        if follow_ups.is_yes(whole):
            if self.waiting:
                return self._confirm(self.waiting, state)
            self.offered = offered
            return self._reply(offer, state) if offer else Reply(_("Nothing is waiting for a yes."))
        if follow_ups.is_no(whole) and (self.waiting or asked or not whole.has("UNDO CANCEL HALT WRONG")):
            self.waiting = None
            return Reply(_("All right: nothing is changed."))
        if (
            self.waiting
            and whole.find("^ YES+ (AND|THEN)* (SOLVE|REPLAN|EXPORT)")
            and not whole.has("PERSON")
        ):
            more = read_all(clauses_of([word for word in words if word.tag != "YES"]), *state)
            return self._confirm(replace(self.waiting, readings=(*self.waiting.readings, *more)), state)
        if whole.has("THANKS") and whole.only("YES SOUND") and not whole.has("UNKNOWN"):
            return Reply(_("You are welcome."))
        if follow_ups.is_fragment(whole) and asked:
            place = next(n for n, reading in enumerate(asked) if reading.doubt and reading.intent != UNCLEAR)
            held = asked[place]
            asked[place] = read(follow_ups.answered(held.clause, held.intent, whole), *state, held.intent)
            return self._respond(asked, state)
        if (
            follow_ups.is_fragment(whole)
            and self.last
            and (not whole.has("PERSON") or not whole.find("^ BE"))
        ):
            return self._follow(self.last, whole, state)
        if self.last:
            clauses = [follow_ups.with_antecedents(clause, self.last.clause) for clause in clauses]
        readings = read_all(clauses or [whole], *state)
        if self.model and all(reading.intent == UNCLEAR for reading in readings):
            return self._ask_model(self.model, text, readings, state)
        return self._respond(readings, state)

    def _follow(self, last: Reading, fragment: Clause, state: State) -> Reply:
        clause = follow_ups.amended(last.clause, fragment)
        adding = follow_ups.adds(fragment)
        if self.waiting and last in self.waiting.readings:
            waiting, self.waiting = self.waiting, None
            if (
                adding
                and last.intent in ("absence", "wish", "pin")
                and (both := follow_ups.joined(last.clause, fragment))
            ):
                clause, adding = both, False
            kept = [reading for reading in waiting.readings if adding or reading != last]
            return self._respond(
                [*kept, *read_all([clause], *waiting.before)], waiting.before, waiting.replaces
            )
        done = self.confirmed
        if (
            done
            and last in done.readings
            and fragment.has("INSTEAD INSTEADOF NOT NO")
            and done.after == state
        ):
            kept = [reading for reading in done.readings if reading != last and reading.intent in CHANGES]
            return self._respond([*kept, *read_all([clause], *done.before)], done.before, replaces=state)
        return self._respond(read_all([clause], *state), state)

    def _ask_model(self, model: LanguageModel, text: str, readings: list[Reading], state: State) -> Reply:
        try:
            actions = model.actions(text, state[0])
        except ModelError as error:
            return Reply(str(error)) + self._respond(readings, state)
        told = Reply(_("The language model read this sentence, so check it with care."))
        return told + self._respond([Reading("pin", Clause(()), tuple(actions))], state)

    def _respond(self, readings: list[Reading], state: State, replaces: State | None = None) -> Reply:
        clear = [reading for reading in readings if reading.intent != UNCLEAR]
        reply = Reply("\n".join(str(reading.doubt) for reading in readings if reading.intent == UNCLEAR))
        if not clear:
            nearest = suggestions.nearest(readings[0].clause, state[0])
            return reply + Reply(_("Here is the nearest that I can do:"), choices=tuple(nearest))
        if self.waiting and any(reading.intent in CHANGES + COMMANDS for reading in clear):
            self.waiting = None
            reply += Reply(_("I dropped the change that was waiting for a yes."))
        reply += Reply(
            "\n".join(
                line
                for reading in clear
                for line in doubts.remarks(reading.clause, reading.intent, state[0].kind)
            )
        )
        if any(reading.doubt is None for reading in clear):  # a part that is refused holds up no other
            refused = [r for r in clear if r.doubt and not r.doubt.choices and "?" not in r.doubt.question]
            reply += Reply("\n".join(str(reading.doubt) for reading in refused))
            clear = [reading for reading in clear if reading not in refused]
        if doubt := next((reading.doubt for reading in clear if reading.doubt), None):
            return reply + self._question(doubt, clear)
        self.last = next(
            (r for r in reversed(clear) if r.intent not in (*COMMANDS, "help") and r.clause.words), self.last
        )
        proposed = [reading for reading in clear if reading.intent in CHANGES]
        try:
            for reading in clear:
                if reading.intent not in CHANGES + COMMANDS:
                    reply += self._answer(reading, state)
                elif not proposed:
                    reply += ordered(reading, state[1])
            if proposed:
                reply += self._propose(
                    [*proposed, *(r for r in clear if r.intent in COMMANDS)], state, replaces
                )
        except Doubt as doubt:
            return reply + self._question(doubt, [replace(reading, doubt=doubt)])
        except InputError as error:
            return reply + Reply(str(error))
        return reply

    def _question(self, doubt: Doubt, readings: list[Reading]) -> Reply:
        self.asked = readings
        self.offer = doubt.choices[0] if len(doubt.choices) == 1 else ""
        held = (
            _("I will come to the rest of your sentence once this is settled.") if len(readings) > 1 else ""
        )
        return Reply(doubt.question) + Reply(held, choices=doubt.choices)

    def _answer(self, reading: Reading, state: State) -> Reply:
        reply, self.offered = answer(reading, *state, self.options)
        return reply

    def _propose(self, readings: list[Reading], state: State, replaces: State | None) -> Reply:
        actions = [action for reading in readings for action in reading.actions]
        lines = list(retold(actions, *state))
        (problem, plan), done = state, outcome(actions, *state, clock.now(state[0]))
        after = done.problem, done.plan
        if after == state:
            return Reply("\n".join([*lines, _("The plan has that already.")]))
        needs_repair = False
        lines += done.beyond
        if plan and after[1]:
            effect = changes.effect(problem, plan, after[0], after[1])
            needs_repair = any(finding.must or finding.kind != "breach" for finding in effect.added)
            lines += effect.lines()
        lines += [
            _("Then: {command}").format(command=ordered(r, plan).text)
            for r in readings
            if r.intent in COMMANDS
        ]
        self.waiting = Proposal(tuple(readings), state, after, replaces, needs_repair)
        opening = _("In place of the last change:") if replaces else _("I understood:")
        return Reply("\n".join([opening, *lines, _("Shall I go ahead?")]), choices=(_("Yes"), _("No")))

    def _confirm(self, proposal: Proposal, state: State) -> Reply:
        self.waiting = None
        if state != (proposal.replaces or proposal.before):
            again = [read_all([r.clause], *state)[0] if r.clause.words else r for r in proposal.readings]
            return Reply(_("The plan has changed since, so please look again.")) + self._respond(again, state)
        self.confirmed = proposal
        undo = (Order("undo"),) if proposal.replaces else ()
        reply = Reply(_("Done."), orders=(*undo, Order("apply", proposal.actions)))
        commands = [reading for reading in proposal.readings if reading.intent in COMMANDS]
        for reading in commands:
            reply += ordered(reading, proposal.after[1])
        if proposal.needs_repair and not commands:
            self.offer = _("Replan")
            reply += Reply(
                _("Shall I replan, changing as little as possible?"), choices=(self.offer, _("Undo"))
            )
        return reply
