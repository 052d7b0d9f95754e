package parcels

enum class Status {
    BOOKED,
    UNDER_WAY,
    DELIVERED,
    CANCELLED;

    fun mayBecome(next: Status): Boolean = when (this) {
        BOOKED -> next == UNDER_WAY || next == CANCELLED
        UNDER_WAY -> next == UNDER_WAY || next == DELIVERED
        DELIVERED, CANCELLED -> false
    }
}
