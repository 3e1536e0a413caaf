package app;

import com.esotericsoftware.kryo.serializers.FieldSerializer.Optional;

public class Flags {
  @Optional("admin") @Optional("audit") int either;
  @Optional("admin") int one;
  int plain;
}
