"""Carries people's work on earlier topics over to this run's."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from ifcsteel.writing.bcf.issues import SNAPSHOT, VIEWPOINT
from ifcsteel.writing.bcf.topic import AUTHOR, CLOSED, OPEN, Comment, Topic, View
from ifcsteel.writing.bcf.xml import guid_from

_GONE = "The assessment no longer raises this finding, so the topic is closed."
_BACK = "The assessment raises this finding again, so the topic is reopened."
_CHANGED = "The figures have changed. The description was:"


def merged_topics(
    current: Iterable[Topic],
    earlier: Iterable[Topic],
    mark: str,
    not_run: Collection[str],
    now: str,
) -> list[Topic]:
    """``mark`` starts this model's GUIDs. Topics of a guideline ``not_run`` stay open."""
    waiting = {topic.guid: topic for topic in earlier}
    topics = [
        _updated(waiting.pop(topic.guid), topic, now) if topic.guid in waiting else topic
        for topic in current
    ]
    for topic in waiting.values():
        has_gone = topic.guid.startswith(mark) and not set(topic.labels) & set(not_run)
        if has_gone and not _was_gone(topic):
            topic = _commented(replace(topic, status=CLOSED), _GONE, now)
        topics.append(topic)
    return topics


def holds_others_work(topics: Iterable[Topic]) -> bool:
    """Whether writing over these topics would lose what someone added."""
    return any(
        topic.details.get("CreationAuthor") != AUTHOR
        or topic.status != (CLOSED if _was_gone(topic) else OPEN)
        or topic.details.keys() & {"AssignedTo", "DueDate", "Stage"}
        or len(topic.views) > 1
        or any(comment.author != AUTHOR for comment in topic.comments)
        for topic in topics
    )


def _was_gone(topic: Topic) -> bool:
    """Whether the last run found it gone, as against a person closing it while it stands."""
    said = [c for c in topic.comments if c.text.strip() in (_GONE, _BACK)]
    said.sort(key=lambda comment: comment.date)
    return bool(said) and said[-1].text.strip() == _GONE


def _updated(earlier: Topic, current: Topic, now: str) -> Topic:
    ours = current.views[0]
    views, files = _others_views(earlier, ours)
    described = {key: current.details[key] for key in ("Title", "Description")}
    # The type follows the severity. While that stands, a priority that someone chose stands too.
    if earlier.type != current.type:
        described["Priority"] = current.details["Priority"]
    topic = replace(
        earlier,
        type=current.type,
        details={**current.details, **earlier.details, **described},
        labels=tuple(dict.fromkeys(current.labels + earlier.labels)),
        models=current.models,
        views=(ours, *views),
        files={**files, **current.files},
        original=None,
    )
    if _was_gone(earlier):
        topic = _commented(replace(topic, status=OPEN), _BACK, now)
    before = earlier.details.get("Description", "")
    if before.split() != described["Description"].split():
        topic = _commented(topic, f"{_CHANGED}\n\n{before}", now)
    return topic


def _others_views(earlier: Topic, ours: View) -> tuple[list[View], dict[str, bytes]]:
    """The viewpoints that people added, renamed where they hold the names that ours needs."""
    files = dict(earlier.files)
    views = []
    for view in earlier.views:
        if view.guid == ours.guid:
            continue
        names = {VIEWPOINT: f"{view.guid}.bcfv", SNAPSHOT: f"{view.guid}.png"}
        kept = replace(
            view,
            viewpoint=names.get(view.viewpoint, view.viewpoint),
            snapshot=names.get(view.snapshot, view.snapshot),
        )
        for old in {view.viewpoint, view.snapshot} & names.keys() & files.keys():
            files[names[old]] = files[old]
        views.append(kept)
    return views, files


def _commented(topic: Topic, text: str, now: str) -> Topic:
    comment = Comment(guid_from(topic.guid, now, str(len(topic.comments))), now, AUTHOR, text)
    return replace(
        topic,
        details={**topic.details, "ModifiedDate": now, "ModifiedAuthor": AUTHOR},
        comments=(*topic.comments, comment),
        original=None,
    )
