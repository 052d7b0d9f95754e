package parcels

import java.sql.DriverManager
import org.junit.jupiter.api.AfterEach

val shoebox = Parcel(1_500, listOf(30, 20, 10))

abstract class DepotTestBase {
    private val database = DriverManager.getConnection("jdbc:h2:mem:")
    val shipments = Shipments(database)
    val courier = Courier(shipments)

    @AfterEach
    fun disconnect() = database.close()
}
