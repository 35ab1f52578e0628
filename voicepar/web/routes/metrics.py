"""Prometheus metrics."""

from collections import Counter
from collections.abc import Iterator

from fastapi import APIRouter, Response
from prometheus_client import CONTENT_TYPE_LATEST, CollectorRegistry, ProcessCollector, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from voicepar.incident.rules.alerts import TITLES
from voicepar.station import Station
from voicepar.station.picture import level
from voicepar.web.site import Site

_HEALTH = {
    "backlog": ("backlog_transmissions", "Transmissions waiting for the recogniser"),
    "backlog_age": ("backlog_age_seconds", "How long the oldest has waited"),
    "unpublished": ("unpublished_events", "Events waiting for the broker"),
    "unjournalled": ("unjournalled_events", "Events waiting for the database"),
}


class _StationCollector(Collector):
    def __init__(self, station: Station) -> None:
        self._station, self._events = station, Counter[str]()
        station.watchers.append(lambda update: self._events.update(event.type for event in update.events))

    def collect(self) -> Iterator[Metric]:
        state = self._station.desk.state
        health = self._station.picture.topics.get(f"service/{level(self._station.name)}/health", {})
        for key, (name, meaning) in _HEALTH.items():
            yield GaugeMetricFamily(f"voicepar_{name}", meaning, health.get(key, 0))
        yield GaugeMetricFamily("voicepar_open_incidents", "Open incidents", len(state.incidents))

        kinds, feeds = Counter(alert.raised.kind for alert in state.alerts.values()), health.get("feeds", [])
        labelled = (
            (GaugeMetricFamily, "open_alerts", "kind", {kind: kinds[kind] for kind in TITLES}),
            (CounterMetricFamily, "events", "type", self._events),
            (GaugeMetricFamily, "feed_up", "feed", {feed["feed"]: not feed["fault"] for feed in feeds}),
            (
                CounterMetricFamily,
                "feed_transmissions",
                "feed",
                {feed["feed"]: feed["transmissions"] for feed in feeds},
            ),
            (CounterMetricFamily, "feed_dropped", "feed", {feed["feed"]: feed["dropped"] for feed in feeds}),
        )
        for family, name, label, values in labelled:
            metric = family(f"voicepar_{name}", f"{name.replace('_', ' ').capitalize()}, by {label}", labels=[label])
            for key, value in values.items():
                metric.add_metric([key], value)
            yield metric


def routes(site: Site) -> APIRouter:
    router, registry = APIRouter(), CollectorRegistry()
    registry.register(_StationCollector(site.station))
    ProcessCollector(registry=registry)

    @router.get("/metrics", response_class=Response)
    async def metrics() -> Response:
        return Response(generate_latest(registry), media_type=CONTENT_TYPE_LATEST)

    return router
