package parcels

private const val CUBIC_CM_PER_KG = 5000
private const val LONGEST_SIDE_CM = 120
private const val GIRTH_CM = 300

data class Parcel(val grams: Int, val sidesCm: List<Int>, val insuredCents: Int = 0) {
    init {
        require(grams > 0 && sidesCm.size == 3) { "a parcel has a weight and three sides" }
    }

    /** A light box pays for the room that it takes. */
    val billedGrams: Int
        get() {
            val volume = sidesCm.fold(1) { product, side -> product * side }
            return maxOf(grams, volume * 1000 / CUBIC_CM_PER_KG)
        }

    val isBulky: Boolean
        get() {
            val (short, middle, long) = sidesCm.sorted()
            val girth = long + 2 * (short + middle)
            return long > LONGEST_SIDE_CM || girth > GIRTH_CM
        }
}
