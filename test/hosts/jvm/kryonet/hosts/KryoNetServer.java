package hosts;

import com.acme.Customer;
import com.esotericsoftware.kryonet.Connection;
import com.esotericsoftware.kryonet.FrameworkMessage;
import com.esotericsoftware.kryonet.Listener;
import com.esotericsoftware.kryonet.Server;
import java.net.InetSocketAddress;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Serves one client on loopback: greets it, pings it, and sends each customer back with its id doubled. */
public final class KryoNetServer {
  public static void main(String[] arguments) throws Exception {
    Server server = new Server(1 << 20, 1 << 18);
    KryoNetVectors.register(server.getKryo());
    CountDownLatch disconnected = new CountDownLatch(1);
    server.addListener(new Listener() {
      @Override
      public void connected(Connection connection) {
        connection.setTimeout(0);
        connection.setKeepAliveTCP(0);
        connection.sendTCP("welcome");
        connection.updateReturnTripTime();
      }

      @Override
      public void received(Connection connection, Object message) {
        if (message instanceof Customer customer) {
          Exchange.print("read", customer.equals(Customer.of(customer.id, customer.name)), customer.id, customer.name.length());
          connection.sendTCP(Customer.of(customer.id * 2, customer.name));
        } else if (message instanceof FrameworkMessage.Ping ping && ping.isReply) {
          Exchange.print("framework", "Ping", connection.getReturnTripTime() >= 0);
        }
      }

      @Override
      public void disconnected(Connection connection) {
        disconnected.countDown();
      }
    });
    server.bind(new InetSocketAddress("127.0.0.1", Integer.parseInt(arguments[0])), null);
    server.start();
    disconnected.await(120, TimeUnit.SECONDS);
    server.stop();
  }
}
