package parcels

private const val REGULAR_FROM = 3
private const val REGULARS_PERCENT = 10

class Courier(private val shipments: Shipments) {
    fun book(customer: String, parcel: Parcel, country: String): Int {
        val price = quote(parcel, country).cents
        val isRegular = shipments.billable(customer).size >= REGULAR_FROM
        val discount = if (isRegular) price.percent(REGULARS_PERCENT) else 0
        return shipments.add(customer, country, price - discount)
    }

    fun scan(id: Int, minute: Int, place: String, atDoor: Boolean = false) {
        move(id, if (atDoor) Status.DELIVERED else Status.UNDER_WAY)
        shipments.addScan(id, minute, place)
    }

    fun cancel(id: Int) = move(id, Status.CANCELLED)

    fun track(id: Int): String? {
        val shipment = shipments.find(id) ?: return null
        val place = shipments.route(id).lastOrNull() ?: "the sender"
        return "${shipment.status.name.lowercase().replace('_', ' ')} at $place"
    }

    private fun move(id: Int, next: Status) {
        val now = checkNotNull(shipments.find(id)).status
        check(now.mayBecome(next)) { "$now cannot become $next" }
        shipments.setStatus(id, next)
    }
}
