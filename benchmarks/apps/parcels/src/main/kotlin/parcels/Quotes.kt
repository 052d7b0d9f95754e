package parcels

private const val BULKY_CENTS = 2_500

data class Quote(val cents: Int, val days: Int)

fun Int.percent(rate: Int): Int = (this * rate + 50) / 100

fun quote(parcel: Parcel, country: String, express: Boolean = false): Quote {
    val zone = Zones.of(country)
    var cents = Tariff.baseCents(parcel.billedGrams, zone)
    if (express) {
        cents += cents.percent(Tariff.setting("express.percent"))
    }
    cents += cents.percent(Tariff.setting("fuel.percent"))
    if (parcel.isBulky) {
        cents += BULKY_CENTS
    }
    val days = if (express) (zone.days + 1) / 2 else zone.days
    return Quote(cents + insurance(parcel.insuredCents), days)
}

private fun insurance(worth: Int): Int {
    if (worth == 0) return 0
    val premium = worth * Tariff.setting("insurance.per-mille") / 1000
    return premium.coerceAtLeast(Tariff.setting("insurance.minimum"))
}
