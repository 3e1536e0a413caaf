// Compiled into classes.jar by Kotlin 2.2.21, with Kryo 5.6.2 on the class path. `main` prints the bytes in kotlin.test.ts.
package kt

import com.esotericsoftware.kryo.Kryo
import com.esotericsoftware.kryo.io.Output
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag

enum class Op {
    PLUS { override fun rank() = 1 },
    PLAIN,
    MINUS { override fun rank() = 2 };

    open fun rank() = 0
}

sealed class Shape {
    data class Dot(val x: Int) : Shape()
    object Empty : Shape()
}

@JvmInline
value class Id(val raw: Long)

data class Order(
    @Tag(1) val id: Id,
    @field:Tag(2) val names: List<String>,
    val op: Op,
    val shapes: Map<String, Shape>,
    val `odd name`: Int?,
)

fun main() {
    val order = Order(Id(5), arrayListOf("a"), Op.MINUS, linkedMapOf("a" to Shape.Dot(1), "b" to Shape.Empty), 3)
    val output = Output(4096)
    Kryo().apply { isRegistrationRequired = false }.writeClassAndObject(output, order)
    println(java.util.HexFormat.of().formatHex(output.toBytes()))
}
