"""Home Assistant's MQTT discovery: three sensors that read the service's summary topic."""

import json
import re

from voicepar.station.picture import level

_SENSORS = {"mayday": ("Mayday", "safety"), "missing_crew": ("Missing crew", "safety"), "deaf": ("Deaf", "problem")}


def discovery(prefix: str, service: str) -> dict[str, str]:
    """Payloads to retain, by whole topic."""
    device, base = f"voicepar_{re.sub('[^A-Za-z0-9-]', '_', service)}", f"{prefix}/service/{level(service)}"
    return {
        f"homeassistant/binary_sensor/{device}_{sensor}/config": json.dumps(
            {
                "name": name,
                "unique_id": f"{device}_{sensor}",
                "device_class": device_class,
                "state_topic": f"{base}/summary",
                "value_template": f"{{{{ 'ON' if value_json.{sensor} else 'OFF' }}}}",
                "json_attributes_topic": f"{base}/summary",
                "availability_topic": f"{base}/status",
                "device": {"identifiers": [device], "name": f"voicepar {service}"},
            }
        )
        for sensor, (name, device_class) in _SENSORS.items()
    }
