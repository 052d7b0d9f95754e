package parcels

enum class Zone(val days: Int) {
    HOME(1),
    NEIGHBOURS(3),
    EUROPE(5),
    WORLD(12),
}

object Zones {
    private val byCountry = mapOf(
        "DE" to Zone.HOME,
        "AT" to Zone.NEIGHBOURS,
        "FR" to Zone.NEIGHBOURS,
        "NL" to Zone.NEIGHBOURS,
        "ES" to Zone.EUROPE,
        "SE" to Zone.EUROPE,
    )

    fun of(country: String): Zone = byCountry[country.trim().uppercase()] ?: Zone.WORLD
}
