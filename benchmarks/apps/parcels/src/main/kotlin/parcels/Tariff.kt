package parcels

import java.util.Properties

class Band(val upToGrams: Int, val cents: Int)

object Tariff {
    private val bands = listOf(
        Band(2_000, 450),
        Band(5_000, 700),
        Band(10_000, 1_050),
        Band(31_500, 1_900),
    )

    private val settings: Map<String, Int> by lazy {
        val properties = Properties()
        Tariff::class.java.getResourceAsStream("/tariff.properties").use { properties.load(it) }
        properties.entries.associate { (key, value) -> "$key" to "$value".toInt() }
    }

    fun setting(name: String): Int = settings.getValue(name)

    fun baseCents(grams: Int, zone: Zone): Int {
        val band = bands.firstOrNull { grams <= it.upToGrams }
        requireNotNull(band) { "too heavy" }
        val percent = when (zone) {
            Zone.HOME -> 100
            Zone.NEIGHBOURS -> 180
            Zone.EUROPE -> 220
            Zone.WORLD -> 400
        }
        return band.cents * percent / 100
    }
}
