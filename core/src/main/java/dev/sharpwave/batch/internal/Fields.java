package dev.sharpwave.batch.internal;

import java.util.LinkedHashMap;
import java.util.Map;

/** Builds a JSON object, whose fields keep their order. */
final class Fields {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  Fields with(String name, Object value) {
    fields.put(name, value instanceof Fields object ? object.fields : value);
    return this;
  }

  Map<String, Object> toMap() {
    return fields;
  }
}
